#include "decompose/steps/prolong_steps.h"

#include <algorithm>

#include "rgbound/algebra/sets.h"
#include "rgbound/differential/units.h"

namespace rgbound {
namespace {

bool has_leader(const Polynomials& set, Variable u) {
    return std::ranges::binary_search(set, u, {}, &Polynomial::main_variable);
}

}  // namespace

Polynomial ProlongSteps::derivative(const Polynomial& b) {
    Polynomial derivative = differentiate(b, ring_, context_);
    context_.report(&Observer::differentiated, b, derivative);
    return derivative;
}

Polynomial ProlongSteps::least_of_D_and_derivatives(const Polynomials& D, const Polynomials& E) {
    witness_ = {};
    if (E.empty() || (!D.empty() && D.front().main_variable() < ring_.raised(E.front().main_variable())))
        return D.front();
    witness_.antiderivative = E.front();
    return derivative(E.front());
}

Polynomial ProlongSteps::algrem(const Polynomial& f, const Polynomials& B, const Polynomials& derivatives) {
    Polynomials divisors;
    std::ranges::set_union(B, derivatives, std::back_inserter(divisors));
    // An iteration goes through B several times. That counts only where B is long.
    constexpr std::size_t short_length = 64;
    constexpr std::uint64_t steps_per_element = 8;
    if (B.size() > short_length) context_.budget.spend(steps_per_element * B.size());
    witness_.reduction = algebraic_remainder(f, divisors, context_);
    context_.report(&Observer::reduced_below_leader, witness_.reduction, witness_.reduction.remainder());
    return witness_.reduction.remainder();
}

const Polynomials& ProlongSteps::derivatives_below(const Polynomial& f, const Polynomials& B0, const Polynomials& B) {
    for (const Polynomial& b : B0) {
        const Variable u = ring_.raised(b.main_variable());
        if (u >= f.main_variable() || has_leader(derivatives_, u)) continue;
        if (!has_leader(B, u)) insert(derivatives_, derivative(b));
    }
    return derivatives_;
}

std::nullopt_t ProlongSteps::unit_ideal(const Polynomials& D, const Polynomials& B) {
    invariants_.check_unit_ideal({D, B, contents_}, witness_);
    context_.count("vanishing initial");
    return std::nullopt;
}

Polynomial ProlongSteps::without_content(const Polynomial& f_bar) {
    witness_.scaled = split_content(f_bar, context_);
    context_.report(&Observer::factored, witness_.scaled);
    Polynomials factors = bases(witness_.scaled);
    factors.pop_back();
    if (!factors.empty()) context_.count("content");
    contents_ = set_union(std::move(contents_), factors);
    return witness_.scaled.factors.back().base;
}

void ProlongSteps::check_invariants(const Polynomials& D, const Polynomials& B) {
    invariants_.check_step({D, B, contents_}, witness_);
}

Prolongation ProlongSteps::result(const Polynomials& D, const Polynomials& B, const Polynomials& B0) {
    invariants_.check_result({D, B, contents_}, B0);
    return {B, B0, contents_};
}

}  // namespace rgbound
