"""Compiles the engine's own sources into the package. The rest is in pyproject.toml."""
import copy
import shutil
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
# A source distribution carries a copy of the files that a checkout has in src/.
ENGINE = HERE / "engine" if (HERE / "engine").is_dir() else HERE.parent.parent / "src"
PATTERNS = ["trellismap.h", "base/error.c", "base/*.h", "place/**/*.[ch]", "api/engine/*.[ch]"]
# Fused multiply-add would round differently from one processor to the next.
FLAGS = ["-std=c11", "-ffp-contract=off", "-fno-math-errno", "-fvisibility=hidden"]
MSVC_FLAGS = ["/std:c11", "/fp:precise"]


def engine_files() -> list[Path]:
    if not (ENGINE / "trellismap.h").is_file():
        raise SystemExit(f"the engine is not in {ENGINE}: build from a whole checkout or an sdist")
    return sorted(path for pattern in PATTERNS for path in ENGINE.glob(pattern))


class BuildWithEngine(build_ext):
    """Adds the engine late, because setup() takes no paths outside this folder."""

    def build_extension(self, ext: Extension) -> None:
        files = [str(path) for path in engine_files()]
        whole = copy.copy(ext)
        whole.sources = ext.sources + [file for file in files if file.endswith(".c")]
        whole.include_dirs, whole.depends = [str(ENGINE)], files
        is_msvc = self.compiler.compiler_type == "msvc"
        whole.extra_compile_args, whole.libraries = (MSVC_FLAGS, []) if is_msvc else (FLAGS, ["m"])
        super().build_extension(whole)


class PackWithEngine(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        for path in engine_files():
            target = Path(base_dir, "engine", path.relative_to(ENGINE))
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, target)


setup(ext_modules=[Extension("trellismap._native", ["trellismap/_native.c"], py_limited_api=True)],
      cmdclass={"build_ext": BuildWithEngine, "sdist": PackWithEngine},
      options={"bdist_wheel": {"py_limited_api": "cp310"}})
