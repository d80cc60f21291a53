format: 1
project:
  name: Maple aqueduct wall on piles
  units: US
  source: Barr Engineering, Fargo-Moorhead feasibility study, Maple aqueduct walls, panel I, 2011
  notes: >-
    An example. Its inputs were read from a scanned calculation, and its results concern that
    reading only. They say nothing about a built structure.
soils:
- {id: clay, moist_unit_weight: 125 pcf, saturated_unit_weight: 125 pcf, friction_angle: 32 deg}
structures:
- id: group
  type: pile_group
  criteria: usace-normal
  piles:
    name: HP14x73
    verification: load_test
    rows:
    - {position: 1.5 ft, count: 26}
    - {position: 7.5 ft, count: 30}
    - {position: 13.5 ft, count: 30}
    - {position: 19.5 ft, count: 34}
    capacity:
      undrained:
        compression: 247.8 kip
        tension: 154.6 kip
        lateral: {usual: 36 kip, unusual: 41 kip, extreme: 48 kip}
      drained:
        compression: 146.1 kip
        tension: 23.6 kip
        lateral: {usual: 23 kip, unusual: 29 kip, extreme: 36 kip}
  load_cases:
  - {id: flood_100, category: usual, pile_condition: undrained, vertical: 6007 kip, horizontal: 2852 kip, moment_about_toe: 62966 kip*ft}
  - {id: winter, category: usual, pile_condition: drained, vertical: 6288 kip, horizontal: 290 kip, moment_about_toe: 82423 kip*ft}
- id: stem
  type: concrete_section
  thickness: 36 in
  concrete: {unit_weight: 150 pcf, strength: 4 ksi, steel_yield: 60 ksi, code: em-2104-2003}
  reinforcement: {bars: '#9 @ 6 in', cover: 4 in}
  load_cases:
  - {id: flood_100, category: usual, moment: 50.669 kip*ft/ft, shear: 9.095 kip/ft}
  - {id: levee_top, category: extreme, moment: 102.699 kip*ft/ft, shear: 14.494 kip/ft}
- id: wall
  type: cantilever_wall
  criteria: usace-normal
  length: 207 ft
  concrete: {unit_weight: 150 pcf, strength: 4 ksi, steel_yield: 60 ksi, code: em-2104-2003}
  stem: {top_elevation: 902 ft, thickness: 3 ft}
  footing: {bottom_elevation: 875.06 ft, thickness: 4 ft, width: 21 ft, toe: 9 ft}
  backfill: {soil: clay, elevation: 902 ft}
  front_fill: {soil: clay, elevation: 879.06 ft, passive_fraction: 0}
  earth_pressure: {coefficient: 0.3035}
  uplift: linear
  foundation:
    piles:
      name: HP14x73
      verification: load_test
      rows:
      - {position: 1.5 ft, count: 26}
      - {position: 7.5 ft, count: 30}
      - {position: 13.5 ft, count: 30}
      - {position: 19.5 ft, count: 34}
      capacity:
        undrained:
          compression: 247.8 kip
          tension: 154.6 kip
          lateral: {usual: 36 kip, unusual: 41 kip, extreme: 48 kip}
        drained:
          compression: 146.1 kip
          tension: 23.6 kip
          lateral: {usual: 23 kip, unusual: 29 kip, extreme: 36 kip}
  reinforcement:
    stem: {bars: '#9 @ 6 in', cover: 4 in}
  load_cases:
  - {id: flood_100, category: usual, pile_condition: undrained, headwater: 895.99 ft, tailwater: 879.06 ft}
  - id: flood_100_ice
    category: unusual
    pile_condition: undrained
    headwater: 895.99 ft
    tailwater: 879.06 ft
    ice: {load: 10 kip/ft, elevation: 895.99 ft}
