#include "roads/addresses/geocoder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <thread>
#include <utility>

#include "base/wait_limit.hpp"
#include "base/words.hpp"
#include "roads/addresses/gazetteer_builder.hpp"
#include "roads/addresses/matcher.hpp"
#include "roads/cache.hpp"
#include "roads/json_reply.hpp"

namespace parcelate::addresses {
namespace {

namespace fs = std::filesystem;

/// One result of either program.
struct Hit {
  JsonValue parts;
  std::string_view street;
  std::string_view number;
  bool is_street = false;
  /// Its position, and then two corners of its extent.
  std::vector<std::pair<JsonValue, JsonValue>> points;
};

std::string_view first_text(const JsonValue& parts, std::initializer_list<const char*> keys) {
  for (const char* key : keys) {
    if (!text_of(parts[key]).empty()) return text_of(parts[key]);
  }
  return "";
}

Hit nominatim_hit(const JsonValue& result) {
  const JsonValue parts = result["address"];
  const JsonValue box = result["boundingbox"];
  return {parts,
          first_text(parts, {"road", "pedestrian", "square", "place", "hamlet"}),
          text_of(parts["house_number"]),
          first_text(result, {"category", "class"}) == "highway",
          {{result["lon"], result["lat"]}, {box.at(2), box.at(0)}, {box.at(3), box.at(1)}}};
}

Hit photon_hit(const JsonValue& feature) {
  const JsonValue parts = feature["properties"];
  const JsonValue position = feature["geometry"]["coordinates"];
  const JsonValue box = parts["extent"];
  const std::string_view number = text_of(parts["housenumber"]);
  return {parts,
          text_of(parts[number.empty() ? "name" : "street"]),
          number,
          text_of(parts["osm_key"]) == "highway",
          {{position.at(0), position.at(1)}, {box.at(0), box.at(1)}, {box.at(2), box.at(3)}}};
}

/// Nominatim writes its numbers as texts.
std::optional<Point> point_of(const std::pair<JsonValue, JsonValue>& values) {
  const auto degrees = [](const JsonValue& value) {
    return number_of(value).value_or(to_number(text_of(value)).value_or(kNoLimit));
  };
  const Point point{degrees(values.first), degrees(values.second)};
  if (std::abs(point.x) <= 180 && std::abs(point.y) <= 90) return point;
  return std::nullopt;
}

void add_hit(const Hit& hit, const JsonReply& reply, GazetteerBuilder& builder) {
  const std::optional<Point> position = point_of(hit.points.front());
  if (!position) reply.reject("a result without a position");
  Locality locality{.postcode = text_of(hit.parts["postcode"]),
                    .town = first_text(hit.parts, {"city", "town", "village", "municipality"})};
  for (const char* key : {"town", "village", "municipality", "hamlet", "suburb", "borough",
                          "city_district", "district", "locality"}) {
    locality.places.push_back(text_of(hit.parts[key]));
  }
  for (const char* key : {"county", "state", "country", "country_code", "countrycode"}) {
    builder.add_region(text_of(hit.parts[key]));
  }
  if (!hit.number.empty()) return builder.add_site(hit.street, hit.number, *position, locality);
  if (!hit.is_street) return;
  for (const auto& values : hit.points) {
    if (const auto point = point_of(values)) builder.add_site(hit.street, "", *point, locality);
  }
}

/// Neither program knows the "FL-" of "FL-9490".
std::string without_country_prefix(std::string address) {
  constexpr std::size_t kLongestPrefix = 3;
  constexpr std::size_t kShortestPostcode = 4;
  for (std::size_t dash = address.find('-'); dash != std::string::npos;
       dash = address.find('-', dash + 1)) {
    const std::size_t start = address.find_last_of(" ,", dash) + 1;
    const std::size_t end =
        std::min(address.find_first_not_of("0123456789", dash + 1), address.size());
    const bool is_prefix = dash - start <= kLongestPrefix && end - dash > kShortestPostcode &&
                           address.find_first_of("0123456789", start) > dash;
    if (is_prefix) return address.erase(start, dash + 1 - start);
  }
  return address;
}

}  // namespace

Gazetteer gazetteer_of(std::string_view server, const HttpReply& answer) {
  const JsonReply reply(server, answer);
  const JsonValue& root = reply.root();
  if (reply.status() != 200 || !(root.is_array() || root["features"].is_array())) {
    reply.refuse("Nominatim or Photon");
  }
  GazetteerBuilder builder;
  for (const JsonValue& result : items_of(root)) add_hit(nominatim_hit(result), reply, builder);
  for (const JsonValue& feature : items_of(root["features"])) {
    add_hit(photon_hit(feature), reply, builder);
  }
  std::ostringstream bytes;
  std::move(builder).write(bytes);
  return Gazetteer::of_bytes(std::move(bytes).str());
}

Geocoder::Geocoder(const std::string& url, double rate, RoadOptions options)
    : address_(url, "the geocoder"),
      name_("the geocoder at " + address_.shown()),
      pause_(std::llround(1000 / rate)),
      options_(std::move(options)),
      http_(name_, {.first_pause = std::max(pause_, RetryPolicy().first_pause),
                    .longest_pause = std::max(pause_, RetryPolicy().longest_pause)}) {
  if (address_.take_ending("/api")) program_ = Program::photon;
  if (address_.take_ending("/search")) program_ = Program::nominatim;
}

void Geocoder::wait() const {
  if (options_.on_status) options_.on_status(fmt::format("{} addresses looked up", answered_));
  if (options_.interrupt != nullptr && *options_.interrupt) {
    throw RoadError("interrupted while waiting for the geocoder; its answers so far are kept");
  }
  if (Clock::now() >= WaitLimit::current().value_or(WaitLimit::kNever)) {
    throw OutOfTime(name_ +
                    " is too slow for the time limit; its answers so far are kept, and "
                    "parcelate geocode gets the rest without a limit");
  }
}

HttpReply Geocoder::ask(Program program, const std::string& query) {
  const FileLock turn(folder_ / "lock", [this] { wait(); });
  // The last request of any run left its time here. A clock that was set back costs one pause.
  const fs::path stamp = folder_ / "last-request";
  const auto now = [] {
    return std::chrono::system_clock::now().time_since_epoch() / std::chrono::milliseconds(1);
  };
  const double since = static_cast<double>(now()) - to_number(read_cached(stamp)).value_or(0);
  const Deadline pause(Clock::now(),
                       (static_cast<double>(pause_.count()) - std::max(0.0, since)) / 1000);
  for (wait(); !pause.passed(); wait()) {
    std::this_thread::sleep_for(
        std::chrono::duration<double>(std::min(0.02, pause.seconds_left())));
  }
  HttpReply answer;
  const std::string parameters = "limit=10&q=" + url_escaped(query);
  std::optional<HttpRequest> request =
      HttpRequest{program == Program::photon
                      ? address_.url("/api", parameters)
                      : address_.url("/search", "format=jsonv2&addressdetails=1&" + parameters),
                  [&answer](const HttpReply& reply) { answer = reply; }};
  http_.run([&request] { return std::exchange(request, std::nullopt); }, [this] { wait(); });
  write_cached(stamp, std::to_string(now() + 1));
  return answer;
}

HttpReply Geocoder::ask(const std::string& query) {
  constexpr long kNotFound = 404;
  if (program_) return ask(*program_, query);
  HttpReply reply = ask(Program::nominatim, query);
  program_ = reply.status == kNotFound ? Program::photon : Program::nominatim;
  return program_ == Program::photon ? ask(Program::photon, query) : reply;
}

AddressMatch Geocoder::match(const std::string& address) {
  if (std::optional<AddressMatch> refusal = refusal_of_length(address)) return *refusal;
  if (folder_.empty()) folder_ = cache_folder(fs::path("geocoders") / digest_of(address_.shown()));
  const std::string query = without_country_prefix(address);
  const fs::path file = folder_ / digest_of(query);
  const std::string kept = read_cached(file);
  const HttpReply cached{.status = 200, .body = kept};
  const bool is_cached = JsonReply(name_, cached).root().error() == simdjson::SUCCESS;
  const HttpReply reply = is_cached ? cached : ask(query);
  const Gazetteer hits = gazetteer_of(name_, reply);
  if (!is_cached) write_cached(file, reply.body);
  ++answered_;
  if (hits.streets().empty()) return {.doubt = "the geocoder has no such street"};
  return match_address(address, hits);
}

}  // namespace parcelate::addresses
