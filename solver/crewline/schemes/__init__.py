"""Travel schemes. A new one is a new file with a `Scheme`, and a line here."""

from crewline.schemes.base import Scheme, Stop
from crewline.schemes.line import Line
from crewline.schemes.matrix import Matrix
from crewline.schemes.network import Network, Road
from crewline.schemes.points import Point, Points
from crewline.schemes.radial import Radial
from crewline.schemes.ring import Ring

SCHEMES: dict[str, type[Scheme]] = {
    scheme.type: scheme for scheme in (Line, Ring, Radial, Matrix, Network, Points)
}

__all__ = [
    "SCHEMES",
    "Line",
    "Matrix",
    "Network",
    "Point",
    "Points",
    "Radial",
    "Ring",
    "Road",
    "Scheme",
    "Stop",
]
