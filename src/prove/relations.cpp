#include "prove/relations.h"

#include <algorithm>

#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/rank.h"
#include "rgbound/differential/text.h"
#include "rgbound/solve/detail/models/fractions.h"

namespace rgbound::certificate {
namespace {

/// The derivatives that the relations leave free, as far as the checker looks, in the ring of the model.
std::vector<Variable> free_derivatives(const Decomposition& relations, const StatedModel& model,
                                       std::set<Variable>& met) {
    const Ring& ring = model.ring();
    std::map<Unknown, std::size_t> orders;
    for (const Polynomial& P : relations.components.at(0).equations)
        orders[relations.ring.unknown_of(P.main_variable())] = relations.ring.order_of(P.main_variable());
    std::vector<Variable> rows;
    std::vector<Variable> unled;
    for (Unknown y = 0; y < relations.ring.unknown_count(); ++y) {
        const Variable v = transfer_variable(relations.ring.derivative(y, 0), relations.ring, ring);
        if (!orders.contains(y)) unled.push_back(v);
        for (std::size_t i = 0; i < (orders.contains(y) ? orders.at(y) : 1); ++i) rows.push_back(ring.raised(v, i));
    }
    for (const Variable v : rows) model.meet(v, met);
    std::map<Unknown, std::size_t> highest;
    for (const Variable v : met) {
        if (v >= Ring::first_derivative && (model.equation_for(v) == nullptr || model.model().rules.contains(v)))
            highest[ring.unknown_of(v)] = ring.order_of(v);
    }
    for (const auto& [y, order] : highest) {
        for (std::size_t i = 0; i < order; ++i) {
            for (Variable& v : unled) model.meet(rows.emplace_back(v = ring.raised(v)), met);
        }
    }
    return rows;
}

/// The keys of a jet at which the free derivatives have independent gradients, and no initial, separant or inequation
/// of the relations vanishes.
std::optional<Members> regular_jet(const Decomposition& relations, const StatedModel& model, Budget& budget) {
    const auto moved = [&](Variable v) { return transfer_variable(v, relations.ring, model.ring()); };
    const auto& [equations, inequations] = relations.components.at(0);
    std::set<Variable> met = model.met_at_first();
    const std::vector<Variable> rows = free_derivatives(relations, model, met);
    std::vector<Variable> columns;
    std::ranges::copy_if(met, std::back_inserter(columns),
                         [&](Variable v) { return v >= Ring::first_derivative && model.equation_for(v) == nullptr; });
    std::map<Variable, Residue> values;
    for (const Polynomial& P : concatenated(equations, inequations)) {
        for (const Variable v : variables(P)) values.emplace(v, 0);
    }
    for (const auto& [v, value] : values) model.meet(moved(v), met);
    const Polynomials nonzero = concatenated(initials_and_separants(equations), inequations);
    constexpr std::uint64_t primes = 16;
    for (std::uint64_t seed = 0; seed < primes; ++seed) {
        try {
            budget.spend(rows.size() * met.size());
            models::Jet jet = model.jet(seed);
            models::Jacobian jacobian(model.model(), columns, seed, budget);
            for (auto& [v, value] : values) value = jet.value(moved(v));
            const auto vanishes = [&](const Polynomial& h) {
                return jet.field().evaluate(h, [&](Variable v) { return values.at(v); }) == 0;
            };
            if (std::ranges::all_of(rows, [&](Variable v) { return jacobian.add(v); }) &&
                std::ranges::none_of(nonzero, vanishes))
                return model.members(jet, met);
        } catch (const models::Unlucky&) {
            // A denominator vanishes there, so this seed says nothing.
        }
    }
    return std::nullopt;
}

/// Looks for points modulo primes at which the factors of each nonlinear relation leave no degree for a true one.
class ImageSearch {
public:
    explicit ImageSearch(const Decomposition& relations) : ring_(relations.ring) {
        for (const Polynomial& P : as_set(relations.components.at(0).equations)) {
            for (std::size_t d = 1; d < P.degree(); ++d) open_.emplace(P.main_variable(), d);
            if (P.degree() > 1) tower_.push_back(P);
        }
    }

    std::optional<Texts> run(Budget& budget) {
        constexpr std::uint64_t attempts = 100;
        Texts images;
        for (std::uint64_t seed = 0; seed < attempts && !open_.empty(); ++seed) {
            const std::size_t before = open_.size();
            const std::map<Variable, Residue> point = attempt(seed, budget);
            if (open_.size() < before) images.push_back(object(point_members(PrimeField::number(seed), point, ring_)));
        }
        return open_.empty() ? std::optional(images) : std::nullopt;
    }

private:
    /// Goes up the tower for as long as each relation has a simple root.
    std::map<Variable, Residue> attempt(std::uint64_t seed, Budget& budget) {
        const PrimeField field = PrimeField::number(seed);
        std::map<Variable, Residue> point;
        const auto value = [&](const Polynomial& p) {
            budget.spend(p.size());
            return field.evaluate(
                p, [&](Variable v) { return point.try_emplace(v, field.arbitrary(v, seed)).first->second; });
        };
        for (const Polynomial& P : tower_) {
            std::vector<Residue> image;
            std::ranges::transform(P.coefficients(), std::back_inserter(image), value);
            if (image.back() == 0) break;
            std::set<std::size_t> sums{0};
            for (const std::size_t d : field.factor_degrees(image)) {
                for (const std::size_t sum : std::set(sums)) sums.insert(sum + d);
            }
            std::erase_if(open_,
                          [&](const auto& o) { return o.first == P.main_variable() && !sums.contains(o.second); });
            const std::optional<Residue> root = P == tower_.back() ? std::nullopt : field.root(image);
            if (!root) break;
            point[P.main_variable()] = *root;
            if (value(separant(P)) == 0) break;
        }
        return point;
    }

    const Ring& ring_;
    Polynomials tower_;
    /// The leader of a relation, and a degree that a factor of it might have.
    std::set<std::pair<Variable, std::size_t>> open_;
};

/// Writes each `value` line after those that its equation needs.
class ValueWriter {
public:
    ValueWriter(const StatedModel& model, Lines lines, Context& own)
        : model_(model), ring_(model.ring()), lines_(std::move(lines)), own_(own) {}

    void write(Variable v) {
        const Polynomial* const equation = model_.equation_for(v);
        if (equation == nullptr || values_.contains(v)) return;
        const bool is_leader = v == equation->main_variable();
        if (!is_leader) write(ring_.lowered(v));
        const Fraction below = is_leader ? Fraction() : values_.at(ring_.lowered(v));
        const auto& [N, D] = values_[v] =
            is_leader ? model_.model().rules.at(v) : models::lie_derivative(below, model_.model(), own_);
        for (const Variable w : variables(is_leader ? *equation : 0)) write(w);
        for (const Polynomial& part : {below.numerator, below.denominator}) {
            for (const Variable w : variables(part)) write(w < Ring::first_derivative ? w : ring_.raised(w));
        }
        lines_.write("value", {{"of", lines_.quoted(Polynomial::variable(v))},
                               {"numerator", lines_.quoted(N)},
                               {"denominator", lines_.quoted(D)}});
    }

private:
    const StatedModel& model_;
    const Ring& ring_;
    Lines lines_;
    Context& own_;
    models::Values values_;
};

}  // namespace

std::optional<RelationsProof> RelationsProof::of(const System& system, const Decomposition& relations, Context& own) {
    std::optional<StatedModel> model = StatedModel::of(system, own);
    if (!model) return std::nullopt;
    std::optional<Members> jet = regular_jet(relations, *model, own.budget);
    if (!jet) return std::nullopt;
    return RelationsProof(std::move(*model), relations, std::move(*jet), ImageSearch(relations).run(own.budget));
}

// The checker substitutes in the order of the `value` lines. The lowest orders first is the cheapest by far: their
// values are short, and much cancels before the long ones are put in.
Result RelationsProof::write(Lines& lines, Context& own) const {
    lines.write("model", model_.members(own));
    const Ring& kept = relations_->ring;
    std::set<std::pair<std::size_t, Variable>> by_order;
    for (const Polynomial& P : relations_->components.at(0).equations) {
        for (const Variable v : variables(P)) {
            if (v >= Ring::first_derivative)
                by_order.emplace(kept.order_of(v), transfer_variable(v, kept, model_.ring()));
        }
    }
    ValueWriter values(model_, lines.under(model_.ring()), own);
    for (const auto& [order, v] : by_order) values.write(v);

    Result result(*relations_);
    result.more = jet_;
    result.more.emplace_back("prime", images_ ? "true" : "false");
    if (images_) result.more.emplace_back("images", array(*images_));
    return result;
}

}  // namespace rgbound::certificate
