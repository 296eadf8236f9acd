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
TRUCK_COUNT_WORDS = (
    "camiones, number of trucks, no of trucks, num trucks, truck count, trucks available, número de camiones, "
    "no de camiones, núm de camiones, num camiones, cantidad de camiones, camiones disponibles, vehicles, "
    "vehículos, number of vehicles, número de vehículos, cantidad de vehículos, lorries, unidades, "
    "número de unidades, no de unidades, units, quantity, cantidad, qty, count, how many"
)
PAYLOAD_WORDS = (
    "payload, max payload, carga útil, truck capacity, vehicle capacity, load capacity, capacity per truck, "
    "capacity each, load per truck, max load, truck size, capacidad de carga, capacidad por camión, "
    "capacidad del camión, capacidad por unidad, capacidad por vehículo, carga por camión, carga máxima, "
    "carga de un camión, tonelaje, tonnage, tonnes per truck, tons per truck, tonnes each, toneladas por camión, "
    "toneladas por unidad, kg per truck, kg por camión, kilos por camión, pounds per truck, lb per truck, "
    "lbs per truck, libras por camión"
)
