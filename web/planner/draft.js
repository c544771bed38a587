// A draft is a plan by keys, with the dispatcher's marks. Each function gives a new one, in which
// the routes that it did not touch are the same objects.

/**
 * @typedef {object} DraftRoute
 * @property {string} vehicle
 * @property {string[]} stops a depot among them is a reload
 * @property {boolean} [pinned]
 * @property {unknown} [times] as the search chose them; a change outdates them
 * @property {string[]} [add] stops for the service to put where they fit best
 *
 * @typedef {{status: string, done_at?: number}} Status
 *
 * @typedef {object} Draft
 * @property {DraftRoute[]} [routes]
 * @property {string[]} [pinned]
 * @property {Record<string, Status>} [statuses]
 * @property {string[]} [out_of_service]
 * @property {number} [now]
 *
 * With neither key, it is the route's end.
 * @typedef {{vehicle: string, before?: string, after?: string}} Place
 */

/** @typedef {(key: string) => boolean} KeyTest */

/** @param {Draft} draft @param {string} vehicle @returns {DraftRoute} */
export const routeOf = (draft, vehicle) =>
  draft.routes?.find((route) => route.vehicle === vehicle) ?? { vehicle, stops: [] };

/** @param {Draft} draft @param {string} vehicle @param {Partial<DraftRoute>} changes @returns {Draft} */
export function withRoute(draft, vehicle, changes) {
  const [routes, old] = [draft.routes ?? [], routeOf(draft, vehicle)];
  const route = { ...old, ...changes };
  if (changes.stops || changes.add) delete route.times;
  const changed = routes.includes(old)
    ? routes.map((each) => (each === old ? route : each))
    : [...routes, route];
  return { ...draft, routes: changed };
}

/** @param {string[]} one @param {string[]} other */
const areSame = (one, other) => one.length === other.length && one.every((key, at) => key === other[at]);

/**
 * Drops the reloads that no stop follows.
 * @param {string[]} keys
 * @param {KeyTest} isDepot
 */
const withoutEmptyTrips = (keys, isDepot) =>
  keys.filter((key, at) => !isDepot(key) || (at + 1 < keys.length && !isDepot(keys[at + 1])));

/** @param {Draft} draft @param {string[]} keys @param {KeyTest} isDepot @returns {Draft} */
export function withoutStops(draft, keys, isDepot) {
  const gone = new Set(keys);
  return (draft.routes ?? [])
    .filter(({ stops }) => stops.some((key) => gone.has(key)))
    .reduce((changed, route) => {
      const stops = withoutEmptyTrips(
        route.stops.filter((key) => !gone.has(key)),
        isDepot,
      );
      // If the first trip is gone, the second needs no reload.
      if (stops.length > 0 && isDepot(stops[0]) && !isDepot(route.stops[0])) stops.shift();
      return withRoute(changed, route.vehicle, { stops });
    }, draft);
}

/** @param {Draft} draft @param {string[]} keys @param {Place} place @param {KeyTest} isDepot */
export function withStopsAt(draft, keys, { vehicle, before, after }, isDepot) {
  const old = routeOf(draft, vehicle).stops;
  const anchor = old.indexOf(before ?? after ?? "");
  const at = anchor < 0 ? old.length : anchor + Number(before === undefined);
  const moved = new Set(keys);
  /** @param {string[]} part */
  const others = (part) => part.filter((key) => !moved.has(key));
  const stops = withoutEmptyTrips([...others(old.slice(0, at)), ...keys, ...others(old.slice(at))], isDepot);
  return areSame(stops, old) ? draft : withRoute(withoutStops(draft, keys, isDepot), vehicle, { stops });
}

/**
 * Each of the stops changes places with its neighbour.
 * @param {Draft} draft
 * @param {string} vehicle
 * @param {string[]} keys
 * @param {number} way -1 is earlier
 * @param {KeyTest} isKnown the input may have lost a stop since the draft was made
 */
export function withStopsNudged(draft, vehicle, keys, way, isKnown) {
  const old = routeOf(draft, vehicle).stops.filter(isKnown);
  const stops = way > 0 ? old.toReversed() : [...old];
  for (let at = 1; at < stops.length; ++at) {
    if (keys.includes(stops[at]) && !keys.includes(stops[at - 1])) {
      stops.splice(at - 1, 2, stops[at], stops[at - 1]);
    }
  }
  if (way > 0) stops.reverse();
  return areSame(stops, old) ? draft : withRoute(draft, vehicle, { stops });
}

/** @param {string[] | undefined} list @param {string[]} items @param {boolean} wanted */
export function toggled(list, items, wanted) {
  const given = new Set(items);
  return [...(list ?? []).filter((item) => !given.has(item)), ...(wanted ? items : [])];
}

/** @param {Draft} draft @param {string[]} keys @param {Status | null} status @returns {Draft} */
export function withStatus(draft, keys, status) {
  const statuses = { ...draft.statuses };
  for (const key of keys) {
    if (status) statuses[key] = status;
    else delete statuses[key];
  }
  return { ...draft, statuses };
}

/**
 * The plan as it would be before the day began. Cancelled orders stay so.
 * @param {Draft} draft
 * @returns {Draft}
 */
export function beforeTheDay({ routes = [], pinned, statuses = {}, out_of_service }) {
  return {
    routes: routes.map((route) => ({ vehicle: route.vehicle, stops: route.stops, pinned: route.pinned })),
    pinned,
    out_of_service,
    statuses: Object.fromEntries(Object.entries(statuses).filter(([, { status }]) => status === "cancelled")),
  };
}

/** @param {Draft} draft */
export const isUnderWay = ({ now, statuses = {} }) =>
  now !== undefined || Object.values(statuses).some(({ status }) => status !== "cancelled");

/** @param {Draft} draft */
export const hasRoutes = ({ routes = [] }) => routes.some(({ stops }) => stops.length > 0);

/**
 * The vehicles whose stops differ, or null if something else does that bears on all times.
 * @param {Draft} one
 * @param {Draft} other
 */
export function changedVehicles(one, other) {
  const members = /** @type {(keyof Draft)[]} */ (Object.keys({ ...one, ...other }));
  if (members.some((name) => name !== "routes" && name !== "pinned" && one[name] !== other[name])) {
    return null;
  }
  const [before, after] = [one, other].map(
    ({ routes = [] }) => new Map(routes.map(({ vehicle, stops }) => [vehicle, stops])),
  );
  return [...new Set([...before.keys(), ...after.keys()])].filter(
    (name) => before.get(name) !== after.get(name),
  );
}
