#!/bin/sh
# Tests both packages with the newest hosts of conda-forge, which it keeps in the folder $1.
set -eu

source=$(cd "$(dirname "$0")/../.." && pwd)
hosts=$1

# The rest of the arguments are packages.
check_with() {
    language=$1 && shift
    [ -d "$hosts/$language" ] ||
        micromamba create --yes --quiet --override-channels -c conda-forge -p "$hosts/$language" "$@"
    PYTHON=python micromamba run -p "$hosts/$language" "$source/bindings/$language/tools/check.sh"
}

check_with python python matplotlib-base pandas pip pytest python-build setuptools wheel
# This flag is conda-forge's own.
export _R_CHECK_COMPILATION_FLAGS_KNOWN_=-march=nocona
check_with r r-base r-ggplot2 r-sf r-testthat
