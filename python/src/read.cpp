#include <filesystem>

#include "bindings.hpp"
#include "dump.hpp"
#include "job.hpp"
#include "load.hpp"
#include "model/validate.hpp"

namespace parcelate::python {
namespace {

ReadOptions read_options_from(const nb::dict& keywords, Job& job) {
  ReadOptions options;
  options.on_notice = job.notices();
  load_keyword(keywords, "round", options.rounding);
  load_keyword(keywords, "speed", options.speed);
  if (Point depot; load_keyword(keywords, "depot", depot)) {
    // Latitude comes first, as on the command line.
    options.depot = {.x = depot.y, .y = depot.x};
  }
  load_keyword(keywords, "vehicles", options.vehicles);
  load_keyword(keywords, "capacity", options.capacity);
  load_keyword(keywords, "shift", options.shift);
  load_keyword(keywords, "fleet", options.fleet);
  load_keyword(keywords, "columns", options.columns);
  return options;
}

Problem read_file(const nb::dict& keywords) {
  Job job;
  const ReadOptions options = read_options_from(keywords, job);
  std::filesystem::path path;
  load_keyword(keywords, "source", path);
  Problem problem;
  job.run([&] {
    problem = read(path, options);
    validate(problem);
  });
  return problem;
}

nb::dict read_plan_file(const Problem& problem, nb::handle file) {
  std::filesystem::path path;
  load(file, {"path"}, path);
  return dump_fields(without_gil([&] { return read_plan(problem, path); }));
}

}  // namespace

void bind_read(nb::module_& module) {
  module.def("read", read_file);
  module.def("read_plan", read_plan_file, nb::arg(), nb::arg().none());
}

}  // namespace parcelate::python
