"""Made-up storms, written out as JTWC warnings."""

from datetime import timedelta

LEADS = 0, 12, 24, 36, 48, 72, 96, 120
SIDES = "NORTHEAST", "SOUTHEAST", "SOUTHWEST", "NORTHWEST"
RADII = (130, 120, 90, 100), (60, 55, 40, 50), (30, 25, 20, 15)


def position(lat, lon):
    return f"{abs(lat):.1f}{'NS'[lat < 0]} {abs(lon):.1f}{'EW'[lon < 0]}"


def winds(kt, radii):
    lines = [f"MAX SUSTAINED WINDS - {kt:03} KT, GUSTS {5 * round(kt / 4):03} KT"]
    lines.append("WIND RADII VALID OVER OPEN WATER ONLY")
    if kt < 34:
        lines.append("DISSIPATED AS A SIGNIFICANT TROPICAL CYCLONE OVER LAND")
    for threshold, each in zip((64, 50, 34), reversed(radii), strict=True):
        if threshold <= kt:
            sides = "\n".join(f"{nmi:03} NM {side} QUADRANT" for nmi, side in zip(each, SIDES, strict=True))
            lines.append(f"RADIUS OF {threshold:03} KT WINDS - {sides}")
    return lines


def warning(storm, origin, track, radii=RADII):
    """`storm` is such as 05P, and `track` has (lat, lon, kt) for the first few of `LEADS`."""
    issued, here = origin + timedelta(hours=3), position(*track[0][:2])
    title = f"TROPICAL CYCLONE {storm} (ZELMA) WARNING NR 007"
    lines = [f"WTPS31 PGTW {issued:%d%H%M}", f"SUBJ/{title}//", "RMKS/", f"1. {title}", "---"]
    lines += ["WARNING POSITION:", f"{origin:%d%H%M}Z --- NEAR {here}", "PRESENT WIND DISTRIBUTION:"]
    lines += [*winds(track[0][2], radii), f"REPEAT POSIT: {here}", "---"]
    for at, (lat, lon, kt) in enumerate(track[1:], 1):
        lines += {1: ["FORECASTS:"], 4: ["EXTENDED OUTLOOK:"], 6: ["LONG RANGE OUTLOOK:", "---"]}.get(at, [])
        time = origin + timedelta(hours=LEADS[at])
        lines += [
            f"{LEADS[at]} HRS, VALID AT:",
            f"{time:%d%H%M}Z --- {position(lat, lon)}",
            *winds(kt, radii),
        ]
        if at + 1 < len(track):
            lines.append(f"VECTOR TO {LEADS[at + 1]} HR POSIT: 250 DEG/ 08 KTS")
        lines.append("---")
    lines += ["REMARKS:", f"{issued:%d%H%M}Z POSITION NEAR {here}.", f"{issued:%d%b%y}.//".upper(), "NNNN"]
    return "\n".join(lines)
