"""Prints the man page of marchfield-cli, with its commands and flags taken from its --help.

Usage: from-help.py PROGRAM TEMPLATE
"""

import os
import re
import subprocess
import sys
from pathlib import Path


def help_paragraphs(*command: str) -> list[list[str]]:
    english = {**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": ""}
    text = subprocess.check_output([*command, "--help"], env=english, encoding="utf-8")
    return [paragraph.splitlines() for paragraph in re.split(r"\n\n+", text.strip())]


def roff(text: str) -> str:
    """Escapes a line of text, leaving only ASCII."""
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("…", "...")
    return r"\&" + "".join(c if c.isascii() else rf"\[u{ord(c):04X}]" for c in text)


def describe_flag(line: str) -> list[str]:
    flag, meaning = re.split(r"  +", line.strip(), maxsplit=1)
    name, equals, value = flag.partition("=")
    return [".TP", rf"\fB{roff(name)}\fR{equals}\fI{roff(value)}\fR", roff(meaning + ".")]


def describe_command(program: str, name: str) -> list[str]:
    usage, summary, *rest = help_paragraphs(program, name)
    lines = [f'.SS "{roff(usage[1].split(maxsplit=1)[1])}"', roff(" ".join(summary) + ".")]
    for paragraph in rest:
        if paragraph[0] == "Help Options:":
            continue
        if paragraph[0].endswith("Options:"):
            for line in paragraph[1:]:
                lines += describe_flag(line)
        else:
            lines += [".PP", *map(roff, paragraph)]
    return lines


def main(program: str, template: Path) -> None:
    listing = next(lines for lines in help_paragraphs(program) if lines[0] == "Commands:")
    names = [line.split()[0] for line in listing[1:]]
    commands = "\n".join(line for name in names for line in describe_command(program, name))
    print(template.read_text(encoding="utf-8").replace("@COMMANDS@", commands), end="")


if __name__ == "__main__":
    main(str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]))
