"""The parts of the back-test. Each gives tables for docs/backtest.md."""
