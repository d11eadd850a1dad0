"""Travel schemes. A new one is a new file with a `Scheme`, and a line here."""

from crewline.model.schemes.base import Scheme, Stop
from crewline.model.schemes.line import Line
from crewline.model.schemes.matrix import Matrix
from crewline.model.schemes.network import Network, Road
from crewline.model.schemes.points import Point, Points
from crewline.model.schemes.radial import Radial
from crewline.model.schemes.ring import Ring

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
