from .marks import FONT as FONT
