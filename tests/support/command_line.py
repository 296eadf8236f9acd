"""A command's exit status, output and errors."""

from core.cli.main import main


def run(capsys, command):
    status = main(command.split() if isinstance(command, str) else [str(part) for part in command])
    return status, *capsys.readouterr()
