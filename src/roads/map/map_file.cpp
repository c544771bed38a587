#include "roads/map/map_file.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <ctime>
#include <fstream>
#include <map>
#include <system_error>
#include <utility>

#include "base/deadline.hpp"
#include "parcelate/error.hpp"
#include "roads/addresses/gazetteer_builder.hpp"
#include "roads/cache.hpp"
#include "roads/extract/read_extract.hpp"

namespace parcelate {
namespace {

namespace fs = std::filesystem;

struct stat status_of(const fs::path& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || ::access(path.c_str(), R_OK) != 0) {
    throw InputError(fmt::format("{}: cannot read the map: {}", path.string(),
                                 std::generic_category().message(errno)));
  }
  if (!S_ISREG(status.st_mode)) throw InputError(path.string() + ": a map must be a file");
  return status;
}

/// Changes whenever the file is written, even if its time of modification is set back.
std::string identity_of(const fs::path& path) {
  const struct stat status = status_of(path);
  return fmt::format("{}-{}-{}-{}.{}", status.st_dev, status.st_ino, status.st_size,
                     status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
}

/// The usual ending of the file's format, which is told by its content.
std::string ending_for(const fs::path& path) {
  std::string start(1024, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  if (start.find("OSMHeader") < 16) return ".osm.pbf";
  if (start.find("<osm ") != std::string::npos) return ".osm";
  throw InputError(path.string() +
                   ": expected an OpenStreetMap extract, as .osm.pbf or as unpacked .osm");
}

/// A large file takes seconds to read, so its digest is kept for as long as it stays unchanged.
std::string remembered_digest(const fs::path& path, const std::function<void()>& on_wait) {
  constexpr std::int64_t kLarge = 50'000'000;
  constexpr std::time_t kCoarsestClock = 3;
  const struct stat status = status_of(path);
  if (status.st_size < kLarge || std::time(nullptr) - status.st_ctim.tv_sec < kCoarsestClock) {
    return digest_of_file(path, on_wait);
  }
  const fs::path note = cache_folder("digests") / identity_of(path);
  std::string digest = read_cached(note);
  if (digest.size() == digest_of("").size()) return digest;
  digest = digest_of_file(path, on_wait);
  write_cached(note, digest);
  return digest;
}

}  // namespace

/// Tells the caller how one part of the map is getting on, and lets the caller stop it.
class MapFile::Preparation {
 public:
  Preparation(MapFile& map, std::string part, const RoadOptions& options)
      : map_(map), part_(std::move(part)), options_(options) {}

  void report(const std::string& status) const {
    if (options_.on_status) options_.on_status(fmt::format("{}, {}", part_, status));
    if (options_.interrupt != nullptr && *options_.interrupt) {
      throw RoadError("interrupted while preparing the map");
    }
  }

  [[nodiscard]] OsrmPrograms::OnStatus reporter() const {
    return [this](const std::string& status) { report(status); };
  }

  [[nodiscard]] std::unique_lock<std::timed_mutex> lock(std::timed_mutex& mutex) const {
    std::unique_lock held(mutex, std::defer_lock);
    // The system clock, because the thread sanitizer does not see a lock taken by the steady one.
    while (!held.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(50))) {
      wait();
    }
    return held;
  }

  void ensure(const fs::path& target, const std::function<void(const fs::path&)>& fill) const {
    const auto announce_and_fill = [&](const fs::path& unfinished) {
      if (options_.on_notice) {
        options_.on_notice(fmt::format("{}: preparing its {}, once, in {}", map_.name_, part_,
                                       target.parent_path().string()));
      }
      fill(unfinished);
      map_.require_unchanged();
    };
    const Clock::time_point start = Clock::now();
    ensure_folder(target, announce_and_fill, [this] { wait(); });
    map_.seconds_preparing_ += seconds_since(start);
  }

 private:
  void wait() const { report("waiting for another run to prepare them"); }

  MapFile& map_;
  std::string part_;
  const RoadOptions& options_;
};

std::shared_ptr<MapFile> MapFile::open(const fs::path& path) {
  static std::mutex mutex;
  // A forked process starts engines of its own.
  static std::map<std::pair<pid_t, std::string>, std::weak_ptr<MapFile>> opened;
  const std::pair key(::getpid(), identity_of(path));
  const std::scoped_lock lock(mutex);
  std::erase_if(opened, [](const auto& entry) { return entry.second.expired(); });
  std::shared_ptr<MapFile> map = opened[key].lock();
  if (!map) opened[key] = map = std::make_shared<MapFile>(path);
  return map;
}

MapFile::MapFile(const fs::path& path)
    : name_(path.filename()),
      path_(fs::absolute(path)),
      identity_(identity_of(path)),
      ending_(ending_for(path)) {
  memory_.require_room_for(name_, static_cast<double>(status_of(path).st_size), ending_ == ".osm");
}

void MapFile::require_unchanged() const {
  if (identity_of(path_) == identity_) return;
  throw InputError(name_ + ": the map changed while it was being read; try again");
}

fs::path MapFile::folder(const Preparation& preparation) {
  const auto lock = preparation.lock(folder_mutex_);
  if (folder_.empty()) {
    const std::string digest = remembered_digest(path_, [&] { preparation.report("reading"); });
    require_unchanged();
    folder_ = fs::path("maps") / digest;
  }
  return cache_folder(folder_);
}

const addresses::Gazetteer& MapFile::gazetteer(const RoadOptions& options) {
  const Preparation preparation(*this, "addresses and streets", options);
  const auto lock = preparation.lock(gazetteer_mutex_);
  if (gazetteer_) return *gazetteer_;
  const fs::path index = folder(preparation) / fmt::format("index-{}", addresses::kIndexLayout);
  preparation.ensure(index, [&](const fs::path& unfinished) {
    addresses::GazetteerBuilder builder;
    read_extract(path_, ending_ == ".osm", builder, preparation.reporter());
    std::ofstream file(unfinished / "gazetteer", std::ios::binary);
    std::move(builder).write(file);
    if (!file.flush()) throw fs::filesystem_error("", {errno, std::generic_category()});
  });
  return gazetteer_.emplace(addresses::Gazetteer::of_file(index / "gazetteer"));
}

RoadService MapFile::service(TravelMode mode, const RoadOptions& options) {
  const std::string name = "the map " + name_;
  return {name, name, own_osrm_protocol(ServerAddress(engine_url(mode, options), name)), true};
}

void MapFile::borrow_engine(TravelMode mode, const std::string& url) {
  Engine& engine = engines_.at(static_cast<std::size_t>(mode));
  const std::scoped_lock lock(engine.mutex);
  engine.running.url = url;
  engine.is_borrowed = true;
}

std::string MapFile::engine_url(TravelMode mode, const RoadOptions& options) {
  constexpr std::array kParts{"roads for cars", "roads for bicycles", "roads for walking"};
  const auto number = static_cast<std::size_t>(mode);
  const Preparation preparation(*this, kParts.at(number), options);
  Engine& engine = engines_.at(number);
  const auto lock = preparation.lock(engine.mutex);
  if (!engine.is_borrowed && (!engine.running.process || engine.running.process->has_ended())) {
    const OsrmPrograms programs;
    const fs::path prepared = folder(preparation) / programs.edition(mode);
    preparation.ensure(prepared, [&](const fs::path& unfinished) {
      programs.prepare(path_, ending_, mode, unfinished, preparation.reporter(),
                       [this](double bytes) { memory_.require_within(name_, bytes); });
    });
    engine.running = programs.start(prepared, preparation.reporter());
  }
  return engine.running.url;
}

void MapFile::prepare(const RoadOptions& options) {
  gazetteer(options);
  service(TravelMode::car, options);
}

}  // namespace parcelate
