"""Stress test: any plans against any outcomes."""

from pages.ui import controls, shell
from pages.ui.stress import trial


def show() -> None:
    controls.sidebar()
    trial.section()


if __name__ == "__main__":
    shell.run()
