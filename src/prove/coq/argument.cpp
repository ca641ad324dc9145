#include "prove/coq/argument.h"

#include "rgbound/algebra/errors.h"
#include "rgbound/algebra/factor.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/differential/rank.h"
#include "rgbound/differential/units.h"

namespace rgbound::coq {
namespace {

constexpr const char* unproved = "the covers of the certificate do not prove its result";

Step step_to(const Component& target) { return {.kind = Step::Kind::to, .target = target}; }

Step nonzero_by_factors(const Factorization& factorization) {
    Polynomials factors{factorization.unit};
    for (const auto& [base, exponent] : factorization.factors) factors.insert(factors.end(), exponent, base);
    return {Step::Kind::infer,
            {factorization.whole, false},
            std::make_shared<Identity>(Identity{{factorization.whole}, std::move(factors)})};
}

/// h as a unit times a product of the inequations, if trial division finds one.
std::optional<Factorization> as_product_of(const Polynomials& inequations, const Polynomial& h) {
    for (const Factorization& attempt :
         {split_unit(h), split_known(h, plain_conditions({{}, inequations}).inequations)}) {
        if (is_subset(bases(attempt), inequations)) return attempt;
    }
    return std::nullopt;
}

/// The component as the theorem states it, with covers between that and what it stands for in the certificate.
/// An initial or separant is listed only if it is no product of the inequations, and p' = 0 is left to the hypotheses.
Component stated_component(const Component& listed, const Component& assumed, std::vector<Cover>& covers) {
    Component stated{without_all(listed.equations, assumed.equations), listed.inequations};
    std::vector<Step> steps;
    for (const Polynomial& h : without_all(initials_and_separants(listed.equations), listed.inequations)) {
        if (const auto product = as_product_of(listed.inequations, h)) {
            steps.push_back(nonzero_by_factors(*product));
        } else {
            stated.inequations.push_back(h);
        }
    }
    const Component meant = plain_conditions(certificate::conditions_of(listed));
    steps.push_back(step_to(meant));
    covers.push_back({stated, std::move(steps)});
    covers.push_back({meant, {step_to(stated)}});
    return stated;
}

/// For each system that leads to the goals, the cover that first shows it; null for a goal.
std::map<Component, const Cover*> covers_leading_to(const std::vector<Component>& goals,
                                                    const std::vector<Cover>& covers) {
    std::map<Component, const Cover*> ways;
    for (const Component& goal : goals) ways.emplace(goal, nullptr);
    const auto leads_on = [&](const Step& step) { return step.kind != Step::Kind::to || ways.contains(step.target); };
    const auto apply = [&](const Cover& cover) {
        if (std::ranges::all_of(cover.steps, leads_on)) ways.emplace(cover.system, &cover);
    };
    for (std::size_t before = SIZE_MAX; before != ways.size();) {
        before = ways.size();
        std::for_each(covers.begin(), covers.end(), apply);
        std::for_each(covers.rbegin(), covers.rend(), apply);
    }
    return ways;
}

/// Appends the covers that the system needs, each after those of its targets and only once.
void add_covers(const Component& system, std::map<Component, const Cover*>& ways, std::vector<Cover>& ordered) {
    const auto way = ways.find(system);
    if (way == ways.end()) throw PreconditionError(unproved);
    const Cover* const cover = std::exchange(way->second, nullptr);
    if (cover == nullptr) return;
    for (const Step& step : cover->steps) {
        if (step.kind == Step::Kind::to) add_covers(step.target, ways, ordered);
    }
    ordered.push_back(*cover);
}

/// A certificate takes each nonzero element of k, such as a - b, to be nonzero; in Coq that needs a hypothesis. This
/// replays a cover to find the elements that its steps rely on. It adds their irreducible factors to the hypotheses,
/// and inserts the steps from the factors to the elements.
class UnitHypotheses {
public:
    UnitHypotheses(const Ring& ring, Component& assumed, Workspace& workspace)
        : ring_(ring), assumed_(assumed), workspace_(workspace) {}

    void justify(Cover& cover) {
        open_ = {{concatenated(cover.system.equations, assumed_.equations), cover.system.inequations}};
        for (const Step& step : std::exchange(cover.steps, {})) {
            expect(!open_.empty(), unproved);
            for (const Polynomial& h : taken_as_nonzero(step)) {
                if (in_field(h) && !h.is_integer() && !contains(open_.back().inequations, h)) assume(h, cover.steps);
            }
            follow(step);
            cover.steps.push_back(step);
        }
    }

private:
    [[nodiscard]] Polynomials taken_as_nonzero(const Step& step) const {
        if (step.kind == Step::Kind::to) return step.target.inequations;
        if (step.kind == Step::Kind::absurd) return {step.fact.p};
        if (step.kind != Step::Kind::infer) return {};
        // Under the opposite of the fact, one side of the identity has a zero factor. Those of the other are wanted.
        const auto is_zero = [&](const Polynomial& p) {
            return p.is_zero() || contains(open_.back().equations, p) || (p == step.fact.p && !step.fact.is_zero);
        };
        const auto is_nonzero = [&](const Polynomial& p) {
            return (in_field(p) && !p.is_zero()) || contains(open_.back().inequations, p);
        };
        const Identity& identity = *step.identity;
        for (const auto& [a, b] : {std::tie(identity.left, identity.right), std::tie(identity.right, identity.left)}) {
            Polynomials others = step.fact.is_zero ? without(b, step.fact.p) : b;
            if (std::ranges::any_of(a, is_zero) && std::ranges::all_of(others, is_nonzero)) return others;
        }
        throw PreconditionError(unproved);
    }

    void assume(const Polynomial& unit, std::vector<Step>& steps) {
        const Factorization factorization = factor(unit, workspace_);
        const Polynomials factors = bases(factorization);
        assumed_.inequations = set_union(assumed_.inequations, factors);
        if (factors != Polynomials{unit}) steps.push_back(nonzero_by_factors(factorization));
        learn({unit, false});
    }

    void follow(const Step& step) {
        if (step.kind == Step::Kind::split) {
            Component first = open_.back();
            learn({step.fact.p, !step.fact.is_zero});
            open_.push_back(std::move(first));
        }
        if (step.kind == Step::Kind::to || step.kind == Step::Kind::absurd) return open_.pop_back();
        learn(step.kind == Step::Kind::derive ? Fact{differentiate(step.fact.p, ring_, Operator::of(step.by)), true}
                                              : step.fact);
    }

    void learn(const Fact& fact) {
        (fact.is_zero ? open_.back().equations : open_.back().inequations).push_back(fact.p);
    }

    const Ring& ring_;
    Component& assumed_;
    Workspace& workspace_;
    std::vector<Component> open_;  ///< what each open case knows
};

Implication implication(std::vector<Component> starts, std::vector<Component> goals, const std::vector<Cover>& covers,
                        UnitHypotheses& units) {
    Implication result{std::move(starts), std::move(goals)};
    std::map<Component, const Cover*> ways = covers_leading_to(result.goals, covers);
    for (const Component& start : result.starts) add_covers(start, ways, result.covers);
    for (Cover& cover : result.covers) units.justify(cover);
    return result;
}

}  // namespace

Argument argument_of(Proof proof, Workspace& workspace) {
    const auto& [ring, equations, inequations] = proof.system;
    Statement statement{ring, {with_parameter_equations({}, ring), {}}, {equations, inequations}, proof.member};
    statement.is_one_way = proof.is_one_way;
    for (const Component& listed : proof.components) {
        statement.components.push_back(proof.is_one_way ? listed
                                                        : stated_component(listed, statement.assumed, proof.covers));
    }

    Component start = statement.input;
    if (proof.member) start.inequations.push_back(*proof.member);
    const Component meant = plain_conditions({with_parameter_equations(equations, ring), start.inequations});
    proof.covers.push_back({start, {step_to(meant)}});
    proof.covers.push_back({meant, {step_to(start)}});

    UnitHypotheses units(ring, statement.assumed, workspace);
    Implication forward = implication({start}, statement.components, proof.covers, units);
    Implication backward =
        proof.is_one_way ? Implication() : implication(statement.components, {start}, proof.covers, units);
    return {std::move(statement), std::move(forward), std::move(backward)};
}

}  // namespace rgbound::coq
