"""The parts of the My stock, Stress test and After landfall pages."""
