#include <iostream>
#include <parcelate/parcelate.hpp>
#include <string>

namespace parcelate::surface {
std::string structs_out_of_order();
}

// The depot and three stops are the corners of a 3 by 4 rectangle, so the best route is 14 long.
int main() {
  parcelate::Problem problem;
  problem.stops = {
      {.position = {0, 0}}, {.position = {3, 4}}, {.position = {3, 0}}, {.position = {0, 4}}};
  parcelate::Options options;
  options.iterations = 1000;

  const parcelate::Plan plan = parcelate::solve(problem, options);
  const parcelate::Verdict verdict = parcelate::check(problem, plan);
  parcelate::write(problem, plan, "plan.sol");
  std::cout << parcelate::surface::structs_out_of_order() << "cost " << verdict.cost
            << ", violations " << verdict.violations.size() << ", routes "
            << parcelate::read_plan(problem, "plan.sol").routes.size();
}
