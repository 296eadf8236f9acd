"""Headers, in English and Spanish, by which several columns are known in users' files."""

PLACE_WORDS = "place id, lugar, localidad, town, city, ciudad, community, comunidad, municipality, municipio"
CENTER_WORDS = (
    "center, centre, center id, centro, centro de acopio, almacén, bodega, warehouse, warehouse name, "
    "nombre de la bodega, nombre del almacén, depot, depósito, food bank, banco de alimentos, facility, "
    "distribution center, centro de distribución, cedis"
)
FROM_WORDS = "from, origin, origen, desde, de, source, start, salida, from city, ciudad de origen, origin id"
TO_WORDS = "to, destination, destino, hasta, a, end, llegada, to city, ciudad de destino, destination id"
DISTANCE_WORDS = (
    "distancia, kilómetros, kilometres, kilometers, road distance, driving distance, dist, miles, millas, mi"
)
TIME_WORDS = (
    "horas, time, tiempo, duration, duración, drive time, driving time, tiempo de viaje, tiempo de traslado, "
    "hrs, minutes, minutos, min"
)
FREIGHT_WORDS = "costo, coste, costo de transporte, flete, freight, fare, tarifa, price, precio"
WEIGHT_WORDS = "tonnes, toneladas, tons, ton, kg, kilos, kilograms, kilogramos, lb, lbs, pounds, libras"
AMOUNT_WORDS = (
    f"{WEIGHT_WORDS}, despensas, parcels, food parcels, quantity, cantidad, qty, amount, weight, peso"
)
ID_WORDS = "id, clave, clv, name, nombre"
