"""What measurements ran on. It imports little, so that a benchmark of memory may use it."""

import platform
from pathlib import Path


def processor_name() -> str:
    """The processor's model, or its architecture where the system names none."""
    cpuinfo = Path("/proc/cpuinfo")
    for line in cpuinfo.read_text().splitlines() if cpuinfo.exists() else ():
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()
