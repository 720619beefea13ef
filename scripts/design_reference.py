#!/usr/bin/env python3
"""Rewrite the tables of keys in docs/design-file.md. With --check, fail if they are stale."""

import importlib.util
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs" / "design-file.md"
MARK = "<!-- The rest of this page is written by scripts/design_reference.py. -->\n"


def load_package() -> None:
    """Load the checkout as `metro_profile`, whatever its folder is called."""
    spec = importlib.util.spec_from_file_location("metro_profile", ROOT / "__init__.py")
    assert spec and spec.loader
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[spec.name])


def key_tables() -> Iterator[str]:
    from metro_profile.formats.design_file import assumed_keys, toml_value
    from metro_profile.optimizer.design import (
        PRESETS,
        SECTIONS,
        Service,
        build_design,
        section_keys,
    )

    designs = [build_design(preset) for preset in PRESETS]
    for section, kind in {**SECTIONS, "services": Service}.items():
        repeated = kind is Service
        yield f"\n### `[[{section}]]`\n" if repeated else f"\n### `[{section}]`\n"
        yield "| Key | Meaning | " + " | ".join(f"`{preset}`" for preset in PRESETS) + " |"
        yield "|---|---|" + "---|" * len(PRESETS)
        for key, meaning in section_keys(kind).items():
            cells = []
            for design in designs:
                values = design.values[section][0] if repeated else design.values[section]
                mark = " †" if (section, key) in assumed_keys(design) else ""
                used = repeated or section in design.sections
                cells.append(f"`{toml_value(values[key])}`{mark}" if used else "unused")
            cells[1:] = ["same" if cell == cells[0] else cell for cell in cells[1:]]
            yield f"| `{key}` | {meaning} | " + " | ".join(cells) + " |"


def main() -> None:
    load_package()
    text = PAGE.read_text(encoding="utf-8")
    current = text[: text.index(MARK)] + MARK + "\n".join(key_tables()) + "\n"
    if "--check" not in sys.argv:
        PAGE.write_text(current, encoding="utf-8")
    elif text != current:
        sys.exit("docs/design-file.md is stale: run python scripts/design_reference.py")


if __name__ == "__main__":
    main()
