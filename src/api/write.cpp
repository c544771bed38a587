#include <fmt/core.h>

#include <string>
#include <vector>

#include "io/output_file.hpp"
#include "io/writers.hpp"
#include "parcelate/parcelate.hpp"

namespace parcelate {

void write(const Problem& problem, const Plan& plan, const std::filesystem::path& path) {
  const PlanFormat format = plan_format(path);
  const Verdict verdict = check(problem, plan);
  std::vector<int> unserved;
  for (const Violation& violation : verdict.violations) {
    if (violation.kind != Violation::Kind::unserved_stop || !violation.stop) {
      throw InputError(fmt::format("{}: not written, as the plan breaks a rule: {}", path.string(),
                                   violation.message));
    }
    unserved.push_back(*violation.stop);
  }

  const CheckedPlan checked{.plan = plan, .cost = verdict.cost, .unserved = unserved};
  OutputFile out(path);
  if (format == PlanFormat::json) {
    write_json(problem, checked, out);
  } else {
    write_sol(problem, checked, out);
  }
  out.commit();
}

}  // namespace parcelate
