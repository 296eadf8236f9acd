"""Small real cases with sea in the way."""

from core.case.model import Case, Center, Crossing, Place, Settings

FERRY = Crossing("mazatlan", "lapaz", hours=14.0, cost=900.0)
GULF = Case(
    Settings(donations=100.0, cost_per_t_km=2.0, estimates="by land"),
    (
        Place("durango", "Durango", 24.03, -104.66, 0.0, 0.0),
        Place("mazatlan", "Mazatlán", 23.22, -106.42, 5.0, 5.0),
        Place("lapaz", "La Paz", 24.14, -110.31, 10.0, 5.0),
        Place("cabo", "San José del Cabo", 23.06, -109.7, 20.0, 5.0),
        Place("maria", "Isla María Madre", 21.63, -106.54, 1.0, 1.0),
    ),
    (Center("durango", 100.0),),
)
FIJI = Case(
    Settings(donations=100.0, estimates="by land"),
    (
        Place("labasa", "Labasa", -16.43, 179.38, 5.0, 5.0),
        Place("buca", "Buca", -16.67, 179.83, 5.0, 5.0),
        Place("somosomo", "Somosomo", -16.78, -179.96, 5.0, 5.0),
        Place("lomaloma", "Lomaloma", -17.29, -178.99, 5.0, 5.0),
    ),
    (Center("labasa", 100.0),),
)
