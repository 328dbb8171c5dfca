"""Compile the Cython kernel as one extension. The metadata is in pyproject.toml.

GVRPPC_BUILD chooses the build: "release"; "checked", which checks bounds and the price of every
applied move; or "sanitized", which adds AddressSanitizer and UBSan to that.
"""

import os

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

SANITIZERS = ["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"]
# The kernel is small functions that pay only when inlined, in one file too large for the defaults.
INLINING = ["--param=max-inline-insns-single=300", "--param=inline-unit-growth=100"]
QUIET = ["-Wno-unused-function", "-Wno-maybe-uninitialized"]  # Both stem from Cython's own code.
FLAGS = {
    "release": ["-O2", "-g0", *INLINING],
    "checked": ["-O1"],
    "sanitized": ["-O1", "-fno-wrapv", *SANITIZERS],
}
KIND = os.environ.get("GVRPPC_BUILD", "release")
if KIND not in FLAGS:
    raise SystemExit(f"GVRPPC_BUILD must be one of {', '.join(FLAGS)}, not {KIND!r}")
CHECKED = KIND != "release"
BUILD = f"build/{KIND}"


class PortableBuild(build_ext):
    def build_extensions(self) -> None:
        if self.compiler.compiler_type != "msvc":
            for extension in self.extensions:
                # Fused multiply-adds would make sums differ between processors.
                extension.extra_compile_args += [
                    *FLAGS[KIND],
                    "-ffp-contract=off",
                    *QUIET,
                ]
                extension.extra_link_args += SANITIZERS if KIND == "sanitized" else []
        super().build_extensions()


core = Extension(
    "pymoo_gvrppc._core",
    ["pymoo_gvrppc/_core.pyx"],
    include_dirs=["pymoo_gvrppc/_kernel/support"],
    depends=["pymoo_gvrppc/_kernel/support/vectors.h"],
    define_macros=[("GVRPPC_CHECKED", str(int(CHECKED)))],
)

setup(
    packages=[*find_packages(include=["pymoo_gvrppc*"]), "pymoo_gvrppc.instances"],
    ext_modules=cythonize(
        [core],
        build_dir=BUILD,
        compiler_directives={
            "language_level": 3,
            "boundscheck": CHECKED,
            "initializedcheck": CHECKED,
            "wraparound": False,
            "cdivision": True,
            "auto_pickle": False,
            "binding": False,
        },
    ),
    cmdclass={"build_ext": PortableBuild},
    options={"build": {"build_base": BUILD}},
)
