#include "traffic_keyword.hpp"

#include <string>

#include "io/sheet/cell/times.hpp"
#include "load.hpp"

namespace parcelate::python {

GivenTraffic traffic_from(nb::handle value) {
  const Where where{"traffic"};
  nb::list items;
  if (nb::isinstance<nb::str>(value)) {
    items.append(value);
  } else {
    items = items_of(value, where, "text such as 07:00-09:00=1.4, or a list");
  }
  GivenTraffic given{.is_daily = !items.empty() && nb::isinstance<nb::str>(items[0])};
  if (!given.is_daily) {
    load(items, where, given.traffic);
    return given;
  }
  for (const nb::handle item : items) {
    std::string text;
    load(item, where, text);
    if (!sheets::add_rush_hour(text, given.traffic)) where.refuse(sheets::kRushHourForm, item);
  }
  return given;
}

}  // namespace parcelate::python
