#include <algorithm>
#include <stdexcept>
#include <string>
#include <tuple>
#include <vector>

#include "fuzz/steps.hpp"
#include "fuzz/targets.hpp"
#include "parcelate/error.hpp"
#include "serve/access.hpp"
#include "serve/days/day.hpp"
#include "serve/days/revisions.hpp"
#include "serve/description.hpp"
#include "serve/refusal.hpp"
#include "vroom/answer.hpp"

namespace parcelate::test {
namespace {

void add_line(std::string_view line, serve::Request& request) {
  const std::size_t mark = std::min(line.find_first_of(":="), line.size());
  std::pair<std::string, std::string> pair(line.substr(0, mark),
                                           line.substr(std::min(mark + 1, line.size())));
  if (line.substr(mark).starts_with(':')) {
    request.headers.insert(std::move(pair));
  } else {
    request.query.push_back(std::move(pair));
  }
}

/// A worker must get no argument but the flags that the description names.
void require_described_flags(const serve::Operation& operation, const serve::Pairs& query) {
  std::vector<std::string> flags;
  add_flags(operation, query, flags);
  for (const std::string& flag : flags) {
    if (std::ranges::count(operation.parameters, flag.substr(0, flag.find('=')),
                           &serve::Parameter::flag) != 1 ||
        flag.find('=') + 1 == flag.size() || flag.find('\0') != std::string::npos) {
      throw std::logic_error("a request made the argument " + flag);
    }
  }
}

}  // namespace

bool fuzz_vroom(std::string_view bytes) try {
  vroom::Request request = vroom::read_request("input", std::string(bytes), {.as_express = true});
  if (std::max(request.problem.stops.size(), request.vehicles.size()) > kLargestSolved) return true;
  request.settings.threads = 1;
  request.settings.limit = 0;
  vroom::answer(std::move(request), {}, workshop() / "plan.json");
  require_json(contents(workshop() / "plan.json"));
  return true;
} catch (const InputError&) {
  return false;
} catch (const RoadError&) {
  return false;
}

bool fuzz_request(std::string_view bytes) try {
  static const serve::Settings settings{.token = "secret", .allowed_origins = {"https://app.test"}};
  const std::string head = take_part(bytes);
  std::string_view lines = head;
  serve::Request request{.path = take_part(lines, '\n')};
  while (!lines.empty()) add_line(take_part(lines, '\n'), request);
  std::ignore = serve::match_path("/v1/jobs/{id}/plan", request.path);
  const serve::Access access(settings, true);
  access.require_own_site(request);
  access.require_token(request);
  const serve::Operation& operation = serve::operation("POST", "/v1/jobs");
  require_valid(operation, request.query);
  require_described_flags(operation, request.query);
  serve::require_revision(request, 7);
  if (bytes.empty()) return true;
  const serve::Day day{.options = serve::read_day_options(workshop().file("input", bytes))};
  require_described_flags(operation, day.options);
  require_json(day.json());
  return true;
} catch (const serve::Refusal& refusal) {
  require_json(refusal.json());
  return false;
}

}  // namespace parcelate::test
