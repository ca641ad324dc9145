#include "prove/cases.h"

#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/chains/regular_chain.h"
#include "rgbound/differential/rank.h"
#include "rgbound/differential/text.h"

namespace rgbound::certificate {
namespace {

std::vector<Fact> facts_of(const Component& conditions) {
    std::vector<Fact> facts;
    for (const Polynomial& f : conditions.equations) facts.push_back({f, true});
    for (const Polynomial& h : conditions.inequations) facts.push_back({h, false});
    return facts;
}

}  // namespace

void Evidence::add(Identity identity) {
    std::erase(identity.left, Polynomial(1));
    std::erase(identity.right, Polynomial(1));
    if (identity.left != identity.right) identities.push_back(std::move(identity));
}

void Evidence::add(const Factorization& factorization) {
    Polynomials factors{factorization.unit};
    for (const auto& [base, exponent] : factorization.factors) factors.insert(factors.end(), exponent, base);
    add(Identity{{factorization.whole}, std::move(factors)});
}

void Evidence::add(const Reduction& reduction, const Ring& ring) {
    for (const ReductionStep& step : reduction.steps) {
        add(step.source, ring.is_ordinary() ? Operator::of(0, step.order) : step.theta, step.divisor, ring);
        Polynomials left = step.multiplier;
        left.push_back(step.dividend);
        add(Identity{std::move(left), {step.remainder}, step.quotient, step.divisor});
    }
}

void Evidence::add(const Polynomial& p, const Operator& theta, const Polynomial& theta_p, const Ring& ring) {
    Polynomial lower = p;
    std::size_t left = theta.order();
    for (Derivation j = 0; left > 0; ++j) {
        for (std::size_t i = 0; i < theta.times.at(j); ++i) {
            derivatives.push_back({lower, --left == 0 ? theta_p : differentiate(lower, ring, Operator::of(j)), j});
            lower = derivatives.back().value;
        }
    }
}

Case::Case(Lines& lines, const Evidence& evidence, Texts& steps, const Component& given,
           std::optional<std::vector<Variable>> generic_leaders)
    : lines_(lines), evidence_(evidence), steps_(steps), generic_leaders_(std::move(generic_leaders)) {
    for (const Fact& fact : facts_of(given)) learn(fact, {});
}

bool Case::knows(const Fact& fact) {
    if (in_field(fact.p) && fact.p.is_zero() == fact.is_zero) return true;
    if (known_[fact.is_zero].contains(fact.p)) return true;
    return !fact.is_zero && generic_leaders_ && is_free(fact.p, *generic_leaders_, lines_.ring());
}

void Case::learn(const Fact& fact, Reason reason) {
    if (knows(fact)) return;
    known_[fact.is_zero].emplace(fact.p, std::move(reason));
    if (!absurd_ && knows({fact.p, !fact.is_zero})) absurd_ = fact.p;
}

/// Draws what follows from ∏ a = ∏ b for the factors of a.
void Case::apply(const Polynomials& a, const Polynomials& b, std::size_t identity) {
    Polynomials maybe_zero;
    for (const Polynomial& p : a) {
        if (!knows({p, false})) insert(maybe_zero, p);
    }
    const Identity& used = evidence_.identities[identity];
    const auto because = [&](std::vector<Fact> premises) {
        if (!used.cofactor.is_zero()) premises.push_back({used.modulo, true});
        return Reason{Reason::Kind::identity, identity, std::move(premises)};
    };
    const auto zero = std::find_if(b.begin(), b.end(), [&](const Polynomial& p) { return knows({p, true}); });
    if (zero != b.end() && maybe_zero.size() <= 1) {
        // If no factor can vanish, the conclusion is 1 = 0.
        const Fact conclusion{maybe_zero.empty() ? 1 : maybe_zero.front(), true};
        if (!knows(conclusion)) learn(conclusion, because(facts_of({{*zero}, without(a, conclusion.p)})));
    } else if (std::all_of(b.begin(), b.end(), [&](const Polynomial& p) { return knows({p, false}); })) {
        for (const Polynomial& p : maybe_zero) learn({p, false}, because(facts_of({{}, b})));
    }
}

void Case::apply_identity(std::size_t index) {
    const Identity& identity = evidence_.identities[index];
    if (!identity.cofactor.is_zero() && !knows({identity.modulo, true})) return;
    apply(identity.left, identity.right, index);
    apply(identity.right, identity.left, index);
}

/// Tries the identities in both orders, since a reduction proves facts about its remainder from its dividend, and the
/// reverse. Returns whether anything was learnt.
bool Case::propagate() {
    const auto count = [&] { return known_[0].size() + known_[1].size(); };
    const std::size_t before = count();
    for (std::size_t i = 0; i < evidence_.derivatives.size(); ++i) {
        const auto& [p, derivative, by, step] = evidence_.derivatives[i];
        if (knows({p, true})) learn({derivative, true}, {Reason::Kind::derivative, i, {{p, true}}});
    }
    for (std::size_t i = 0; i < evidence_.identities.size(); ++i) apply_identity(i);
    for (std::size_t i = evidence_.identities.size(); i-- > 0;) apply_identity(i);
    // A lemma is costly to prove, so one is used only if nothing else gives a new fact.
    for (std::size_t i = 0; i < evidence_.lemmas.size() && count() == before; ++i) {
        std::vector<Fact> premises = facts_of(evidence_.lemmas[i].conditions);
        if (std::all_of(premises.begin(), premises.end(), [&](const Fact& fact) { return knows(fact); })) {
            learn({evidence_.lemmas[i].consequence, true}, {Reason::Kind::lemma, i, std::move(premises)});
        }
    }
    return count() > before;
}

bool Case::follows(const Fact& fact) {
    while (!knows(fact) && !absurd_ && propagate()) {
    }
    return knows(fact);
}

void Case::add_step(std::string_view kind, const std::string& arguments) {
    steps_.push_back(array({io::json_string(kind), arguments}));
}

/// Writes the steps that lead to a known fact, unless they are written already.
void Case::write(const Fact& fact) {
    const auto found = known_[fact.is_zero].find(fact.p);
    if (found == known_[fact.is_zero].end()) return;
    const Reason reason = std::exchange(found->second, {});
    for (const Fact& premise : reason.premises) write(premise);
    if (reason.kind == Reason::Kind::identity) {
        const Id identity = lines_.identity(evidence_.identities[reason.index]);
        add_step(fact.is_zero ? "zero" : "nonzero", lines_.cite(fact.p) + "," + std::to_string(identity));
    } else if (reason.kind == Reason::Kind::derivative) {
        const Evidence::Derivative& derivative = evidence_.derivatives[reason.index];
        if (!derivative.step.empty()) return steps_.push_back(derivative.step);
        const std::vector<std::string>& names = lines_.ring().declarations().derivations;
        add_step("derive",
                 lines_.cite(derivative.of) + (names.empty() ? "" : "," + io::json_string(names[derivative.by])));
    } else if (reason.kind == Reason::Kind::lemma) {
        add_step("if nonzero", lines_.cite(fact.p));
        add_step("to", std::to_string(evidence_.lemmas[reason.index].refute()));
    }
}

Case Case::split(const Fact& fact) {
    add_step(fact.is_zero ? "if zero" : "if nonzero", lines_.cite(fact.p));
    Case first = *this;
    first.learn(fact, {});
    learn({fact.p, !fact.is_zero}, {});
    return first;
}

void Case::use_unit(const Polynomial& p, const Polynomials& chain, Id bezout) {
    for (const Polynomial& f : chain) {
        if (follows({f, true})) {
            write({f, true});
        } else if (absurd_) {
            return;  // a contradiction came first, and will close the case
        }
    }
    add_step("unit", std::to_string(bezout));
    learn({p, false}, {});
}

void Case::close(const std::optional<Component>& target) {
    const std::vector<Fact> goals = target ? facts_of(*target) : std::vector<Fact>{{1, true}};
    const auto missing = std::find_if(goals.begin(), goals.end(), [&](const Fact& goal) { return !follows(goal); });
    if (absurd_) {
        write({*absurd_, true});
        write({*absurd_, false});
        add_step("absurd", lines_.cite(*absurd_));
        return;
    }
    if (missing != goals.end())
        lines_.note_gap(to_text(missing->p, lines_.ring()) + (missing->is_zero ? " = 0" : " != 0"));
    for (const Fact& goal : goals) write(goal);
    add_step(target ? "to" : "absurd", target ? std::to_string(lines_.system(*target)) : lines_.cite(1));
}

void write_cover(Lines& lines, const Evidence& evidence, const Component& system, bool generic,
                 const std::function<void(Case&)>& prove) {
    const Id id = lines.system(system);
    Texts steps;
    Case whole(lines, evidence, steps, system, generic ? std::optional(leaders(system.equations)) : std::nullopt);
    prove(whole);
    lines.write(generic ? "generic" : "cover", {{"system", std::to_string(id)}, {"steps", array(steps)}});
}

bool is_free(const Polynomial& p, const std::vector<Variable>& leaders, const Ring& ring) {
    if (in_field(p)) return !p.is_zero();
    const Variable v = p.main_variable();
    const auto is_led = [&](Variable u) { return ring.is_derivative_of(v, u); };
    const auto is_free_or_zero = [&](const Polynomial& c) { return c.is_zero() || is_free(c, leaders, ring); };
    return std::none_of(leaders.begin(), leaders.end(), is_led) &&
           std::all_of(p.coefficients().begin(), p.coefficients().end(), is_free_or_zero);
}

Component conditions_of(const Component& component) {
    return {as_set(component.equations),
            set_union(as_set(component.inequations), initials_and_separants(component.equations))};
}

}  // namespace rgbound::certificate
