import shutil

import pytest

from tests.web.courses import Classroom, build_course

_DEADLINE = 'deadline = 2027-03-12 18:00:00\ntimezone = "Europe/Madrid"\n'


@pytest.fixture(scope="session")
def builds(tmp_path_factory):
    folder = tmp_path_factory.mktemp("builds")
    homework = f'mode = "homework"\nattempts = 3\n{_DEADLINE}'
    return {
        "exam": build_course(folder / "exam", _DEADLINE, pages=True),
        "homework": build_course(folder / "homework", homework, pages=True),
    }


def _classroom(build, folder):
    shutil.copytree(build, folder / "build")
    room = Classroom(folder / "build")
    yield room
    room.course.store.close()


@pytest.fixture
def exam(builds, tmp_path):
    yield from _classroom(builds["exam"], tmp_path)


@pytest.fixture
def homework(builds, tmp_path):
    yield from _classroom(builds["homework"], tmp_path)
