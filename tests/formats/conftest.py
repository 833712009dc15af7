import pytest

from overstow.formats import InputError, read_problem


class Reader:
    """Reads given content through a real file, and keeps the last reading's warnings."""

    def __init__(self, folder):
        self.path = folder / "input"
        self.warnings = []

    def __call__(self, content, *arguments, using=read_problem, **options):
        self.path.write_bytes(content if isinstance(content, bytes) else content.encode())
        self.warnings = []
        return using(self.path, *arguments, warn=self.warnings.append, **options)

    def refusal(self, content, *arguments, **options):
        """The error's message after the file's name, which must begin it."""
        with pytest.raises(InputError) as caught:
            self(content, *arguments, **options)
        name, _, message = str(caught.value).partition(": ")
        assert name == str(self.path)
        assert message.isprintable()
        return message


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    return Reader(tmp_path_factory.mktemp("formats"))
