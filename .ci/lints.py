#!/usr/bin/env python3
"""Checks that the derive adds no lint to tests/lints/every_key.rs, in each edition.

The user's own declarations trigger many of clippy's restriction lints. So the file is compiled with
and without the derive, and the lints are compared line by line.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
GROUPS = ["clippy::all", "clippy::pedantic", "clippy::nursery", "clippy::restriction",
          "rust_2018_idioms", "rust_2021_compatibility", "rust_2024_compatibility", "unused",
          "let_underscore", "unused_qualifications", "unused_results", "single_use_lifetimes",
          "trivial_casts", "unreachable_pub"]


def dependency_flags():
    """Checks the dependencies, and returns the flags with which rustc finds them."""
    command = ["cargo", "check", "--quiet", "--locked", "--package", "jsonapi-error-tests",
               "--message-format", "json"]
    output = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout
    libraries = {}
    for message in map(json.loads, output.splitlines()):
        if message["reason"] == "compiler-artifact":
            libraries[message["target"]["name"]] = Path(message["filenames"][0])
    flags = ["-L", str(libraries["jsonapi_error"].parent)]
    for name in ["jsonapi_error", "thiserror"]:
        flags += ["--extern", f"{name}={libraries[name]}"]
    return flags


def lints(source, edition, flags):
    """The rendered lints, by their line and name."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "every_key.rs").write_text(source)
        command = ["clippy-driver", "every_key.rs", "--crate-type", "lib", "--emit", "metadata",
                   "--edition", edition, "--error-format", "json", *flags]
        command += [f"--warn={group}" for group in GROUPS]
        result = subprocess.run(command, cwd=folder, stderr=subprocess.PIPE, text=True)
    messages = [json.loads(line) for line in result.stderr.splitlines()]
    if result.returncode != 0:
        sys.exit("".join(message["rendered"] for message in messages if message["level"] == "error"))
    found = {}
    for message in messages:
        for span in message["spans"]:
            if span["is_primary"]:
                found[span["line_start"], message["code"]["code"]] = message["rendered"]
    return found


def main():
    source = (ROOT / "tests/lints/every_key.rs").read_text()
    without_derive = re.sub(r"#\[jsonapi\(.*\)\]|, jsonapi_error::JsonApiError", "", source)
    expected = {(number, match[1]) for number, line in enumerate(source.splitlines(), 1)
                if (match := re.search(r"\] // (clippy::\w+)$", line))}
    flags = dependency_flags()
    for edition in ["2018", "2021", "2024"]:
        found = lints(source, edition, flags)
        added = found.keys() - lints(without_derive, edition, flags).keys()
        if added != expected:
            print("".join(found[lint] for lint in sorted(added - expected)), file=sys.stderr)
            sys.exit(f"edition {edition}: added {sorted(added - expected)}, missing {sorted(expected - added)}")
        print(f"edition {edition}: the derive adds no lint, and an expression in an attribute is linted")


main()
