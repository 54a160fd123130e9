#!/usr/bin/env bash
# Gradescope runs this once, as root, when it builds the image. exgen itself is in this folder, so
# all that is installed is a Python that is new enough, and exgen's libraries.
set -euo pipefail
source="$(cd "$(dirname "$0")" && pwd)"

find_python() {
    for python in python3 python3.14 python3.13 python3.12 python3.11; do
        if "$python" -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            return 0
        fi
    done
    return 1
}

if ! find_python; then
    # Ubuntu 22.04 starts with Python 3.10, and offers 3.11. Later releases only lack venv.
    export DEBIAN_FRONTEND=noninteractive
    apt-get update
    apt-get install -y python3.11-venv || apt-get install -y python3-venv
    if ! find_python; then
        echo "exgen needs Python 3.11 or newer. Choose Ubuntu 22.04 or later as the base image." >&2
        exit 1
    fi
fi

"$python" -m venv "$source/venv"
"$source/venv/bin/python" -m pip install --no-cache-dir -r "$source/requirements.txt"
# Better to fail now, in front of the instructor, than on a student's submission.
PYTHONPATH="$source" "$source/venv/bin/python" -c 'import exgen.lms.autograder'
