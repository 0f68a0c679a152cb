#!/usr/bin/env python3
"""Fills fuzz/corpus from the project's vectors, examples and specs, and from $SS7_CORPUS if that is set.

Usage: fuzz/seed.py PATH-OF-SS7. Needs PyYAML.
"""

import hashlib
import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

ROOT = Path(__file__).resolve().parent.parent
VECTORS = ROOT / "tests/tests/vectors/data"
CORPUS = Path(os.environ["SS7_CORPUS"]) if "SS7_CORPUS" in os.environ else None
VARIANTS = list(yaml.safe_load((ROOT / "spec/common/variants.yaml").read_text())["variants"])
# For each protocol, what comes before the message type, and a message up to its first optional parameter.
HEADERS = {"sccp": "", "scmg": "", "isup": "0100", "tup": "0240005000"}
CARRIERS = {"sccp": "01 010000 02 0204 024206", "isup": "0100 09 01"}


def keep(target: str, seed: bytes) -> None:
    folder = ROOT / "fuzz/corpus" / target
    folder.mkdir(parents=True, exist_ok=True)
    (folder / hashlib.sha1(seed).hexdigest()).write_bytes(seed)


def ss7(*arguments: str, given: bytes) -> bytes:
    return subprocess.run([sys.argv[1], *arguments], input=given, capture_output=True, check=False).stdout


def quoted_hex(folder: str) -> Iterator[bytes]:
    """Every string of hex in a folder of tests."""
    for path in (ROOT / "tests/tests" / folder).rglob("*.rs"):
        yield from map(bytes.fromhex, re.findall(r'"((?:[0-9a-f]{2} ?)+)"', path.read_text()))


def parameter_vectors(protocol: str) -> Iterator[bytes]:
    """Each vector of a parameter, in the optional part of a message."""
    code = 0
    for line in (VECTORS / f"{protocol}_parameters.txt").read_text().splitlines():
        if heading := re.fullmatch(r"\S+ \w+ ([0-9a-f]{2})\b.*", line):
            code = int(heading[1], 16)
        elif vector := re.match(r"  ((?:(?:[01_]{8,}|[0-9a-f]{2}) )+)=", line):
            contents = bytes(int(word, 16 if len(word) == 2 else 2) & 0xFF for word in vector[1].split())
            yield bytes.fromhex(CARRIERS[protocol]) + bytes([code, len(contents)]) + contents + b"\0"


def messages(protocol: str) -> Iterator[bytes]:
    header = bytes.fromhex(HEADERS[protocol])
    yield from (header + bytes([code]) + bytes(8) for code in range(256))
    yield from (header + body for body in quoted_hex("service" if protocol == "sccp" else "interwork"))
    if protocol in CARRIERS:
        yield from parameter_vectors(protocol)
    if CORPUS:
        rows = map(json.loads, (CORPUS / "messages.jsonl").read_text().splitlines())
        yield from (bytes.fromhex(row["hex"]) for row in rows if row["protocol"] == protocol)


def seed_messages(protocol: str) -> None:
    octets = list(messages(protocol))
    lines = "\n".join(message.hex() for message in octets).encode()
    for index, variant in enumerate(VARIANTS):
        for message in octets:
            keep(protocol, bytes([index]) + message)
        if protocol == "tup":
            lines = b"\n".join(b"04" + message.hex().encode() for message in octets)
        for names in [], ["--names"]:
            layer = "mtp3" if protocol == "tup" else protocol
            records = ss7("decode", layer, "--json", "--variant", variant, *names, given=lines)
            for record in map(json.loads, records.splitlines()):
                if "error" not in record:
                    record.pop("warnings", None)
                    keep("json", json.dumps(record, separators=(",", ":")).encode())


def seed_captures() -> None:
    keep("capture", (ROOT / "examples/calls.pcap").read_bytes())
    for layer, message in ("sccp", b"05 010000 020000"), ("sip-i", b"09 00"), ("mtp3", b"05 02400000 0100 0900"):
        record = ss7("decode", layer, "--json", given=message)
        keep("capture", ss7("encode", "--pcap", "-", given=record * 2))
    for path in (CORPUS / "captures").iterdir() if CORPUS else []:
        keep("capture", path.read_bytes()[:2048])


def seed_sequences() -> None:
    """One step with each message of the tests, after the steps that set up a call or a connection."""
    iam = bytes.fromhex("00 08 11 0a 03 84 51551000")
    for body in quoted_hex("interwork"):
        for before in b"", iam, iam + bytes.fromhex("03 04 07 1604 00"):
            for side in 0, 3:
                keep("gateway", b"\0\0" + before + bytes([side, len(body) % 256]) + body)
    for message in messages("sccp"):
        keep("node", bytes([0, 0, 0x88, 0, len(message) % 256]) + message)
    for quality in "00", "0100":
        keep("node", bytes.fromhex(f"0000 0b 00 000001 00 {quality} 0100 80 94 0000 00 01 00 {quality} 00 17 0000 09 80"))


def seed_specs(folder: Path) -> None:
    """A small spec for each entry: the entry, and whatever it names."""
    entries: dict[tuple[str, str], Any] = {}
    for path in [*folder.rglob("*.yaml"), *(ROOT / "spec/common").glob("*.yaml")]:
        # PyYAML reads YAML 1.1, in which `?` cannot stand bare in a flow.
        document = yaml.safe_load(path.read_text().replace("?", "__"))
        if "variant" not in document:
            sections = {name: section for name, section in document.items() if isinstance(section, dict)}
            entries |= {(name, key): entry for name, section in sections.items() for key, entry in section.items()}
    always = [key for key in entries if key[0] in ("variants", "protocols")]
    overlays = [path.read_text() for path in folder.glob("variants/*.yaml") if path.stat().st_size < 500]
    for start in entries:
        needed = list(dict.fromkeys([*always, start]))
        for key in needed:
            words = set(re.findall(r"\w+", str(entries[key])))
            needed += [other for other in entries if other[1] in words and other not in needed]
        spec: dict[str, Any] = {"format": 1}
        for section, name in needed:
            spec.setdefault(section, {})[name] = entries[section, name]
        text = yaml.safe_dump(spec, sort_keys=False, default_flow_style=None, width=200).replace("__", "?")
        if len(text) < 4000:
            for overlay in ["", *overlays]:
                keep("yaml", "\f".join(filter(None, [text, overlay])).encode())


def seed_constructs() -> None:
    """The generator's own tests, which have every construct of the language."""
    for path in (ROOT / "tests/specs").glob("*.yaml"):
        keep("yaml", path.read_bytes() + b"\f" + (ROOT / "spec/common/variants.yaml").read_bytes())


for name in HEADERS:
    seed_messages(name)
for name in "sccp", "isup", "tup", "mtp3":
    seed_specs(ROOT / "spec" / name)
seed_constructs()
seed_captures()
seed_sequences()
