"""Travel schemes. Each says what a place is, and how long it takes to drive from one to another."""

from crewline.model.schemes.base import Point, Scheme, Spot, Stop, Travel
from crewline.model.schemes.corridor import Corridor
from crewline.model.schemes.line import Line
from crewline.model.schemes.matrix import Matrix
from crewline.model.schemes.network import Network, Road
from crewline.model.schemes.points import Points
from crewline.model.schemes.radial import Radial
from crewline.model.schemes.ring import Ring

SCHEMES: dict[str, type[Scheme]] = {
    scheme.type: scheme for scheme in (Line, Ring, Radial, Matrix, Network, Points)
}

__all__ = [
    "SCHEMES",
    "Corridor",
    "Line",
    "Matrix",
    "Network",
    "Point",
    "Points",
    "Radial",
    "Ring",
    "Road",
    "Scheme",
    "Spot",
    "Stop",
    "Travel",
]
