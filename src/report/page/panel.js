// The list beside the map: all groups, the chosen one's stops, or the stops that a search found.

class Panel {
  constructor() {
    this.box = byId("panel-list");
    byId("back").textContent = "‹ All";
    byId("back").onclick = () => choose(null);
    byId("search").oninput = () => this.showList();
    byId("print").hidden = !isPlan;
    byId("print").onclick = () => print();
    choice.listeners.push((groupChanged) => this.follow(groupChanged));
    this.showList();
  }

  follow(groupChanged) {
    const searching = byId("search").value !== "";
    byId("search").value = "";
    if (groupChanged || searching) {
      const hadFocus = byId("panel").contains(document.activeElement);
      this.showList();
      if (hadFocus && choice.group) byId("back").focus({ preventScroll: true });
    }
    this.table.mark(choice.stop?.step ?? choice.stop);
  }

  showList() {
    const group = choice.group;
    const words = byId("search").value.trim();
    byId("back").hidden = !group;
    byId("search").hidden = Boolean(group);
    byId("print").textContent = group ? "Print" : "Print all";
    if (group) this.showGroup(group);
    else if (words) this.showFound(words);
    else this.show([isPlan ? "Routes" : "Clusters"], "", isPlan ? routeColumns : clusterColumns,
                   groups, (chosen) => choose(chosen));
  }

  showGroup(group) {
    const title = [swatch(group.colour), groupName(group)];
    if (isPlan) {
      this.show(title, routeFacts(group), stepColumns, group.steps, (step) => choose(group, step.stop));
    } else {
      this.show(title, countText(group.stops.length, "stop"), memberColumns, group.stops, chooseStop);
    }
  }

  showFound(words) {
    // Without accents, so that "muller" finds Müller.
    const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
    const wanted = plain(words);
    const matches = (stop) =>
      (stop.words ??= plain([stopName(stop), stop.id, ...stop.notes].join("\n"))).includes(wanted);
    const found = stops.filter((stop) => !stop.isDepot && matches(stop));
    found.sort((one, other) => (other.id === words) - (one.id === words));
    this.show([`${numberText(found.length)} found`], "", foundColumns, found, (stop) => {
      chooseStop(stop);
      if (stop.reason !== null) byId("unserved").scrollIntoView({ block: "nearest" });
    });
  }

  show(title, facts, columns, items, activate) {
    byId("panel-title").replaceChildren(...title);
    byId("panel-facts").textContent = facts;
    this.table = new GrowingTable(this.box, columns, items, activate);
  }
}

function showUnserved() {
  byId("unserved").hidden = false;
  const list = new GrowingTable(byId("unserved-list"), unservedColumns, unserved, chooseStop);
  choice.listeners.push(() => {
    // A chosen route's stops need the room.
    byId("unserved").hidden = Boolean(choice.group);
    list.mark(choice.stop);
  });
}
