"""Pictures in notebooks, without `spec` importing the code that draws them."""


class Drawable:
    """Jupyter shows such a value through the `overstow.display` entry point."""

    def _repr_svg_(self) -> str | None:
        from importlib.metadata import entry_points  # slow to load, and only notebooks need it

        for entry in entry_points(group="overstow.display", name="svg"):
            return str(entry.load()(self))
        return None
