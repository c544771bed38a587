#include <exception>

#include "bindings.hpp"
#include "dump.hpp"
#include "workers.hpp"

namespace parcelate::python {
namespace {

void set_error(const char* name, nb::handle message) {
  const nb::object kind = nb::module_::import_("parcelate._errors").attr(name);
  PyErr_SetObject(kind.ptr(), message.ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    const nb::object reword = nb::module_::import_("parcelate._wording").attr("with_keywords");
    set_error("InputError", reword(dump(error.what())));
  } catch (const RoadError& error) {
    set_error("RoadError", dump(error.what()));
  } catch (const RouterError& error) {
    set_error("RouterError", dump(error.what()));
  }
}

}  // namespace
}  // namespace parcelate::python

// NOLINTNEXTLINE: the macro chooses the names.
NB_MODULE(_core, module) {
  using namespace parcelate::python;
  // A problem that a daemon thread or a traceback still holds at exit is no fault.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  module.attr("version") = PARCELATE_VERSION;
  bind_problem(module);
  bind_read(module);
  bind_plan(module);
  bind_review(module);
  bind_solve(module);
  bind_workers(module);
}
