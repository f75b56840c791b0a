"""Check that every pinned package has a wheel on each kind of computer. It needs uv on the path."""

import subprocess
import sys
from pathlib import Path

PINS = Path(__file__).resolve().parents[1] / "requirements.txt"
PLATFORMS = [
    f"{processor}-{system}"
    for processor in ("x86_64", "aarch64")
    for system in ("manylinux_2_28", "apple-darwin", "pc-windows-msvc")
]


def has_wheels(platform: str) -> bool:
    command = ["uv", "pip", "compile", str(PINS), "--quiet", "--only-binary=:all:"]
    python = "3.12" if platform == "aarch64-pc-windows-msvc" else "3.11"  # PyYAML starts there
    command += [f"--python-version={python}", f"--python-platform={platform}"]
    found = subprocess.run(command, stdout=subprocess.DEVNULL).returncode == 0
    print(f"{platform}: {'wheels alone' if found else 'FAILED'}", flush=True)
    return found


if __name__ == "__main__":
    sys.exit(sum(not has_wheels(platform) for platform in PLATFORMS))
