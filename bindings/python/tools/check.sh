#!/bin/sh
# Installs the Python package outside the checkout, from a git URL and from a wheel that is built
# from an sdist, and tests what was installed. PYTHON names the interpreter. Arguments go to pytest.
set -eu

TMAP_SOURCE=$(cd "$(dirname "$0")/../../.." && pwd)
export TMAP_SOURCE PYTHONDONTWRITEBYTECODE=1 MPLBACKEND=agg

if [ "${TMAP_TEST_PYTHON:-}" = no ]; then
    echo "TMAP_TEST_PYTHON is no."
    exit 77
fi

has_modules() {
    "$1" - 2>/dev/null <<'END'
import importlib.util, os, sys, sysconfig
modules = "build matplotlib numpy pandas pip pytest setuptools wheel".split()
sys.exit(not (sys.version_info >= (3, 10) and all(map(importlib.util.find_spec, modules))
              and os.path.exists(sysconfig.get_path("include") + "/Python.h")))
END
}

for python in ${PYTHON:-/usr/bin/python3 python3} ''; do
    if [ -z "$python" ] || ! command -v git >/dev/null; then
        echo "This needs git, and Python with its headers, build, matplotlib, pandas, pip and pytest."
        exit 77
    fi
    if has_modules "$python"; then break; fi
done

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Python's own flags stay. Only the compiler may change, as to ccache, whose keys then hold no
# temporary path.
unset CFLAGS CPPFLAGS LDFLAGS
export CCACHE_BASEDIR="$work" TMPDIR="$work"

install_into() {
    "$python" -m pip install --quiet --no-index --no-deps --no-build-isolation --no-cache-dir \
        --disable-pip-version-check --target "$@"
}

# Building writes beside the sources, so it gets a copy.
mkdir -p clone/bindings
cp -R "$TMAP_SOURCE/src" "$TMAP_SOURCE/LICENSE" clone
cp -R "$TMAP_SOURCE/bindings/python" clone/bindings
chmod -R u+w clone
(
    unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE
    export GIT_CONFIG_GLOBAL=/dev/null
    cd clone && git init --quiet && git add . &&
        git -c user.name=test -c user.email= commit --quiet --message copy
    cd .. && CFLAGS='-O0 -g0' install_into from-git "git+file://$work/clone#subdirectory=bindings/python"
)

"$python" -m build --no-isolation --outdir dist clone/bindings/python >build.log 2>&1 ||
    { cat build.log && exit 1; }
install_into from-wheel dist/*.whl
rm -rf clone
ls dist/*-cp310-abi3-*.whl from-wheel/trellismap/py.typed from-wheel/trellismap/_native.pyi

PYTHONPATH=$work/from-wheel "$python" "$TMAP_SOURCE/bindings/python/tools/interface.py" >python.txt
"$TMAP_SOURCE/tests/compatibility/package.sh" python.txt

test_with() {
    PYTHONPATH=$work/$1 && export PYTHONPATH && shift
    "$python" -m pytest -q -p no:cacheprovider "$@"
}
(test_with from-git "$TMAP_SOURCE/bindings/python/tests/test_docs.py" -k readme)
test_with from-wheel "$TMAP_SOURCE/bindings/python/tests" "$@"
