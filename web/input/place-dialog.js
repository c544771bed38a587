// Asks for a position on the map.

import { button, element } from "../shared/dom.js";
import { PlanMap } from "../shared/map.js";
import { Plan } from "../shared/plan.js";
import { Scene } from "../shared/scene.js";
import { field, openDialog } from "../planner/dialogs.js";
import { parsePosition, positionOf } from "./sheet.js";
import { loadSheet } from "./sheets.js";
import { streetOptions } from "../planner/streets-choice.js";
/** @import { Board, Candidate } from "../planner/board.js" */

/**
 * The day's places, to find one's way by. While it has faults, they come from the sheet itself.
 * @param {Board} board
 * @param {number[][]} more
 */
async function surroundings(board, more) {
  const sheet = board.plan ? null : await loadSheet(board, "orders").catch(() => null);
  const { plan, reading } = board;
  const positions = [
    ...(plan?.onEarth ? plan.stops.filter(({ isPlaced }) => isPlaced).map(({ x, y }) => [x, y]) : []),
    ...(sheet?.rows.map((row) => positionOf(sheet, row, "")) ?? []),
    ...(plan
      ? []
      : (reading?.sheets.flatMap(({ matches = [] }) => matches.map(({ position }) => position)) ?? [])),
    ...more,
  ].filter((position) => position !== null);
  const depots = plan?.onEarth ? plan.depots.length : 0;
  return new Plan({
    name: "",
    ground: "earth",
    time: "clock",
    distance: "none",
    depots,
    dimensions: 0,
    loadNames: [],
    warnings: [],
    noteHeaders: [],
    unplaced: [],
    vehicles: [],
    streets: plan?.data.streets,
    stops: positions.map(([x, y], at) => [x, y, at < depots ? "Depot" : "Order", "", [], []]),
    unserved: positions.map((_, at) => /** @type {[number]} */ ([at])).slice(depots),
  });
}

/**
 * Resolves to a longitude and a latitude, or to null.
 * @param {Board} board
 * @param {{title: string, text?: string, position: number[] | null, candidates?: Candidate[],
 *          onSkip?: () => void}} asked
 */
export async function askForPlace(board, { title, text, position, candidates = [], onSkip }) {
  const scene = new Scene(
    await surroundings(
      board,
      candidates.map((each) => each.position),
    ),
  );
  const box = element("div", "card place-map");
  const typed = element("input", { required: true, placeholder: "48.137, 11.575", autocomplete: "off" });
  const closed = openDialog({
    title,
    className: "wide",
    confirm: "Use this place",
    onSkip,
    body: [
      text && element("p", "", text),
      candidates.length > 0 &&
        element(
          "div",
          "candidates",
          "Perhaps:",
          ...candidates.map((candidate) =>
            button(candidate.address, () => put(candidate.position, true), "place"),
          ),
        ),
      box,
      field("Latitude, longitude", typed, "Click the map, or move it with the arrow keys and press Enter."),
    ],
    accept() {
      if (!parsePosition(typed.value)) {
        throw new Error("Give a latitude and a longitude, such as 48.137, 11.575.");
      }
    },
  });
  const map = new PlanMap(box, scene, {
    streets: streetOptions(board.about),
    takesClick(_, { latlng }) {
      putAt(latlng);
      return true;
    },
  });
  const pin = L.marker([0, 0], {
    icon: L.divIcon({ className: "place-pin", iconSize: [22, 22], iconAnchor: [11, 27] }),
    draggable: true,
    keyboard: false,
  });

  /** @param {number[]} place @param {boolean} isBroughtIntoView */
  function put([longitude, latitude], isBroughtIntoView, isTyped = false) {
    if (!isTyped) typed.value = `${Number(latitude.toFixed(6))}, ${Number(longitude.toFixed(6))}`;
    pin.setLatLng(map.latLngOf(map.scene.plan.projection.point(longitude, latitude))).addTo(map.leaflet);
    if (isBroughtIntoView) {
      map.leaflet.setView(pin.getLatLng(), Math.max(map.leaflet.getZoom(), 14), { animate: false });
    }
  }

  /** @param {L.LatLng} place */
  function putAt(place) {
    put([place.wrap().lng, place.lat], false);
  }

  pin.on("dragend", () => putAt(pin.getLatLng()));
  map.area.addEventListener(
    "keydown",
    ({ key, target }) => key === "Enter" && target === map.area && putAt(map.leaflet.getCenter()),
  );
  typed.addEventListener("input", () => {
    const place = parsePosition(typed.value);
    if (place) put(place, true, true);
  });
  if (position) put(position, true);
  const isAccepted = await closed;
  map.remove();
  return isAccepted ? parsePosition(typed.value) : null;
}
