#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <string>
#include <tuple>
#include <vector>

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/roads.hpp"
#include "io/text/text_decoder.hpp"
#include "parcelate/error.hpp"
#include "roads/address_lookup.hpp"
#include "roads/sources.hpp"
#include "serve/serve.hpp"
#include "serve/web/web_files.hpp"

namespace parcelate::cli {
namespace {

constexpr const char* kTokenVariable = "PARCELATE_TOKEN";
constexpr Range kSeconds{.high = 1e9, .without_low = true};
constexpr Range kMegabytes{.high = 1e9, .without_low = true};
constexpr Range kSlots{.low = 1, .high = 10'000, .whole = true};

std::filesystem::path usual_data_folder() {
  const char* data = std::getenv("XDG_DATA_HOME");
  if (data != nullptr && *data == '/') return std::filesystem::path(data) / "parcelate";
  const char* home = std::getenv("HOME");
  if (home == nullptr) throw InputError("there is no home folder for the jobs; give --data");
  return std::filesystem::path(home) / ".local/share/parcelate";
}

/// No flag holds the token itself, since every user of the machine can read a process's flags.
std::string token_of(const ServeFlags& given) {
  const char* variable = std::getenv(kTokenVariable);
  if (!given.token_file && variable == nullptr) return "";
  std::string token(
      trimmed(given.token_file ? TextDecoder(*given.token_file).take_bytes() : variable));
  if (token.empty() || std::ranges::any_of(token, is_blank)) {
    throw InputError(fmt::format("{}: expected a token, which is one word",
                                 given.token_file ? given.token_file->string() : kTokenVariable));
  }
  // Workers read what callers send, and have no need of it.
  ::unsetenv(kTokenVariable);
  return token;
}

/// Workers have another current folder.
void make_folder_variables_absolute() {
  for (const char* name : {"PARCELATE_CACHE", "PARCELATE_OSRM"}) {
    const char* folder = std::getenv(name);
    if (folder == nullptr || *folder == '\0') continue;
    ::setenv(name, std::filesystem::absolute(folder).c_str(), 1);
  }
}

std::vector<std::string> road_flags_of_workers(const Command& command, MapFile* map) {
  std::vector<std::string> flags = command.serve.road_flags;
  if (map == nullptr) return flags;
  flags.push_back("--map=" +
                  std::filesystem::absolute(command.reading.roads.map.value_or("")).string());
  flags.push_back("--map-engine=" + map->engine_url(TravelMode::car, {}));
  return flags;
}

Status run_serve(const Command& command) {
  serve::Settings settings = command.serve.settings;
  if (settings.data.empty()) settings.data = usual_data_folder();
  settings.token = token_of(command.serve);
  validate(command.reading.roads);
  // This refuses a wrong --geocoder now, and not in each request.
  std::ignore = address_lookup(command.reading, {});
  make_folder_variables_absolute();
  settings.version = PARCELATE_VERSION;
  settings.has_roads = names_roads(road_sources(command.reading));
  settings.finds_addresses = command.reading.geocoder || command.reading.roads.map;
  const std::shared_ptr<MapFile> map = open_map(command);
  settings.road_flags = [&] { return road_flags_of_workers(command, map.get()); };
  serve::run(settings, [&] {
    Console console(command);
    if (map) map->prepare(road_options(console));
  });
  return Status::ok;
}

void add_list_flag(Flags& flags, const std::string& flag, const std::string& placeholder,
                   std::vector<std::string>& list, const std::string& help) {
  const auto take = [&list](const std::string& text) {
    list.push_back(text.substr(0, text.find_last_not_of('/') + 1));
    return !list.back().empty();
  };
  flags.add(flag, placeholder, help + "; may be repeated, and * is any", "a name or *", take,
            Flags::Repeat::adds);
}

void add_access_flags(Flags flags, ServeFlags& given) {
  flags.path("--token-file", "FILE", "Callers must send the token in this file (PARCELATE_TOKEN)",
             [&given](const std::string& path) { given.token_file = path; });
  flags.toggle("--allow-anyone", given.settings.allow_anyone, true,
               "Listen beyond loopback without a token");
  add_list_flag(flags, "--allow-origin", "URL", given.settings.allowed_origins,
                "Let the pages of this origin call");
  add_list_flag(flags, "--allow-host", "NAME", given.settings.allowed_hosts,
                "On loopback, answer to this Host too");
}

void add_limit_flags(Flags flags, serve::Settings& settings) {
  flags.number("--max-body", "MB", settings.max_body_megabytes, kMegabytes,
               "The largest body (512)");
  flags.number("--max-stops", "N", settings.max_stops, allowed::kCount,
               "The most stops in a problem (1000000)");
  flags.number("--max-vehicles", "N", settings.max_vehicles, allowed::kCount,
               "The most vehicles that it lists (200000)");
  flags.number("--max-time", "S", settings.max_seconds, kSeconds, "The longest search (21600)");
  flags.number("--max-memory", "MB", settings.max_memory_megabytes, kMegabytes,
               "The most memory for one request or job (no limit)");
  flags.number("--max-connections", "N", settings.max_connections, kSlots,
               "Beyond these, the one that is silent for longest is closed (1000)");
  flags.number("--read-timeout", "S", settings.read_timeout, kSeconds,
               "The longest wait for a caller (60)");
  flags.number("--workers", "N", settings.workers, kSlots,
               "Small requests at once, and as many large ones (twice the cores)");
  flags.number("--jobs", "N", settings.jobs, kSlots, "Long jobs at once (the cores)");
  flags.number("--queue", "N", settings.queue, {.high = 1e6, .whole = true},
               "How many more of each may wait (256)");
}

void add_planner_flags(Flags flags, serve::Settings& settings) {
  flags.number("--keep-saved-days", "DAYS", settings.keep_saved_days,
               {.high = 1e6, .without_low = true},
               "How long a saved day is kept after its last change (90)");
  flags.add("--tiles", "URL", "The maps' background, or off (OpenStreetMap's tiles)",
            "off, or a URL such as https://HOST/{z}/{x}/{y}.png",
            [&settings](const std::string& text) {
              settings.tiles = text == "off" ? "" : text;
              return text == "off" || !serve::origin_of_tiles(text).empty();
            });
  flags.hidden().path("--web-folder", "", "",
                      [&settings](const std::string& path) { settings.web_folder = path; });
}

bool is_name_of_copy(const std::string& text) {
  constexpr std::size_t kLongest = 32;
  return !text.empty() && text.size() <= kLongest &&
         text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789") == std::string::npos;
}

}  // namespace

void add_serve(Flags& program, Command& command) {
  Flags flags = program.subcommand("serve", "Run the planner and the HTTP service",
                                   [&command] { command.run = run_serve; });
  serve::Settings& settings = command.serve.settings;
  flags.add("--host", "H", "The address to listen on (127.0.0.1)", "an address",
            [&settings](const std::string& text) { return !(settings.host = text).empty(); });
  flags.number("--port", "N", settings.port, {.high = 65535, .whole = true},
               "The port; 0 is any that is free (3000)");
  flags.path("--data", "FOLDER", "Where jobs and days are kept (~/.local/share/parcelate)",
             [&settings](const std::string& path) { settings.data = path; });
  flags.number("--keep-jobs", "DAYS", settings.keep_jobs, {.high = 1e6, .without_low = true},
               "How long a job is kept once it has ended (7)");
  flags.number("--drain", "S", settings.drain_seconds, {.high = 1e6},
               "How long work may go on after SIGTERM (20)");
  flags.add("--name", "NAME", "Begin the ids of jobs and days with this, for a load balancer",
            "up to 32 small letters and digits",
            [&settings](const std::string& text) { return is_name_of_copy(settings.name = text); });
  add_planner_flags(flags.group("Planner"), settings);
  add_access_flags(flags.group("Access"), command.serve);
  add_limit_flags(flags.group("Limits"), settings);
  const Flags roads = flags.group("Roads").recording(command.serve.road_flags);
  add_road_flags(roads, command.reading.roads);
  add_geocoder_flags(roads, command.reading);
}

void add_worker_flags(Flags& flags, Command& command) {
  flags.hidden().toggle("--for-service", command.for_service, true, "");
  flags.hidden().path("--map-engine", "", "",
                      [&command](const std::string& url) { command.map_engine = url; });
}

}  // namespace parcelate::cli
