from xml.etree import ElementTree

import pytest

SVG = "{http://www.w3.org/2000/svg}"


class Picture:
    """SVG text as a program reads it. Reading it checks that it is well-formed."""

    def __init__(self, text):
        self.root = ElementTree.fromstring(text.encode("ascii"))
        self.title = self.root.find(f"{SVG}title").text
        self.description = self.root.find(f"{SVG}desc").text
        self.texts = [node.text for node in self.root.iter(f"{SVG}text")]
        self.tags = {node.tag.removeprefix(SVG) for node in self.root.iter()}

    def marks(self, name):
        return self.root.findall(f".//*[@class='{name}']")

    def data(self, name, *keys):
        return [tuple(int(mark.get(f"data-{key}")) for key in keys) for mark in self.marks(name)]

    @property
    def overstows(self):
        return sum(count for (count,) in self.data("overstow", "overstows"))


@pytest.fixture(scope="session")
def read():
    return Picture
