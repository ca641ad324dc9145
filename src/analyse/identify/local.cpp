#include "analyse/identify/local.h"

#include <algorithm>

#include "analyse/identify/fields.h"
#include "analyse/ranks.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/convert/detail/images/field.h"
#include "rgbound/differential/text.h"
#include "rgbound/solve/detail/models/jet.h"
#include "rgbound/text/detail/join.h"

namespace rgbound::identifiability {
namespace {

constexpr Contract symmetry_keeps_outputs{
    "identify.symmetry",
    "At the point of the rank, each symmetry is zero on each derivative of an output that was tried"};
constexpr Contract gradient_is_spanned{
    "identify.rank",
    "At that point, the gradient of what is at least local is a combination of those of the derivatives"};

/// A point is special with a chance of about its degrees over 2^31, or if its prime divides a coefficient.
constexpr std::uint64_t attempts_at_ranks = 4;

/// Derivatives of outputs, and the constants and states that they hold. If their gradients and the symmetries together
/// have that many directions, then the symmetries span the kernel of the gradients. So a function of these variables
/// that no symmetry moves is algebraic over the derivatives.
struct ObservedPart {
    std::set<Variable> variables;
    /// Those with independent gradients.
    std::vector<Variable> derivatives;
    analyse::SpanAtPoint symmetries;

    [[nodiscard]] bool is_spanned() const { return derivatives.size() + symmetries.rows().size() == variables.size(); }
};

/// One attempt, at one point.
class LocalVerdicts {
public:
    LocalVerdicts(const StateSpace& space, const std::vector<Quantity>& quantities, Identification& result,
                  const std::function<void()>& publish, std::uint64_t seed, Context& context)
        : space_(space),
          ring_(space.model.ring),
          sought_(space.sought()),
          quantities_(quantities),
          result_(result),
          publish_(publish),
          seed_(seed),
          context_(context),
          point_(analyse::arbitrary_point(seed)) {
        result.evidence.clear();
        for (IdentifiedName& name : result.names) name = {name.name};
    }

    /// False if another point might do better.
    bool run() {
        const std::size_t length = bound_from_below();
        if (whole_.is_spanned()) return true;
        Symmetries symmetries(space_, context_);
        const auto take = [&](Suggestion suggestion) {
            for (const VectorField& field : symmetries.add(std::move(suggestion))) add_symmetry(field);
            settle();
        };
        return !suggest_symmetries(space_, length, seed_, take, context_.budget) || whole_.is_spanned();
    }

    [[nodiscard]] RankBounds bounds() const {
        RankBounds found = bounds_;
        found.seed = seed_;
        for (const ObservedPart& part : whole_.is_spanned() ? std::vector{whole_} : parts_) {
            if (part.is_spanned())
                found.spanned.push_back({{part.variables.begin(), part.variables.end()}, part.derivatives});
        }
        return found;
    }

private:
    /// Adds derivatives of each output until one depends on those before. Returns the number of orders that it tried.
    std::size_t bound_from_below() {
        models::Jet jet(space_.model, seed_);
        std::vector<ObservedPart> alone(space_.outputs.size(), whole_);
        std::vector<analyse::SpanAtPoint> spans(alone.size(), span_);
        ObservedPart together = whole_;
        whole_.variables = {sought_.begin(), sought_.end()};
        std::vector<bool> is_done(alone.size());
        std::size_t order = 0;
        for (; std::ranges::count(is_done, false) > 0 && !whole_.is_spanned(); ++order) {
            for (std::size_t i = 0; i < alone.size(); ++i) {
                if (is_done[i]) continue;
                const Variable y = ring_.raised(space_.outputs[i], order);
                const analyse::Form& gradient = gradients_.emplace_back(gradient_of(y, jet));
                is_done[i] = !span_.add(gradient);
                if (!is_done[i]) together.derivatives.push_back(y);
                if (spans[i].add(gradient)) alone[i].derivatives.push_back(y);
                alone[i].variables = held_by_next_derivative(space_.outputs[i], alone[i].variables);
                together.variables.insert(alone[i].variables.begin(), alone[i].variables.end());
                parts_.push_back(alone[i]);
            }
            parts_.push_back(together);
            bounds_.independent = whole_.derivatives = together.derivatives;
            result_.evidence = {"rank " + std::to_string(bounds_.independent.size()) + ": the gradients of {" +
                                names_text(bounds_.independent) + "} are independent at a point modulo " +
                                std::to_string(point_.field.p)};
            settle();
        }
        return order;
    }

    analyse::Form gradient_of(Variable y, models::Jet& jet) {
        const std::vector<Residue> row = jet.gradient(y, sought_);
        context_.budget.spend(jet.steps());
        analyse::Form gradient;
        for (std::size_t j = 0; j < row.size(); ++j) gradient.entries[sought_[j]] = static_cast<std::int64_t>(row[j]);
        return gradient;
    }

    /// All that it can hold, given what the lower derivatives of the output hold.
    [[nodiscard]] std::set<Variable> held_by_next_derivative(Variable output, const std::set<Variable>& lower) const {
        std::set<Variable> held = sought_in(space_.model.rules.at(output));
        for (const Variable v : lower) {
            held.insert(v);
            if (v >= Ring::first_derivative) held.merge(sought_in(space_.model.rules.at(ring_.raised(v))));
        }
        return held;
    }

    [[nodiscard]] std::set<Variable> sought_in(const Fraction& f) const {
        std::set<Variable> held = variables_of(f);
        std::erase_if(held, [&](Variable v) { return !whole_.variables.contains(v); });
        return held;
    }

    void add_symmetry(const VectorField& field) {
        analyse::Form components;
        for (const auto& [v, c] : field) components.entries[v] = static_cast<std::int64_t>(point_.value(c.numerator));
        std::string text = field_text(field, space_);
        if (context_.checks_structure())
            context_.require(symmetry_keeps_outputs, is_orthogonal(components), [&] { return text; });
        bounds_.symmetries.push_back(field);
        const std::string label = "symmetry " + std::to_string(bounds_.symmetries.size());
        result_.evidence.push_back(label + ": " + text);
        whole_.symmetries.add(components);
        for (ObservedPart& part : parts_)
            part.symmetries.add(components.in({part.variables.begin(), part.variables.end()}));
        for (std::size_t i = 0; i < quantities_.size(); ++i) {
            IdentifiedName& name = result_.names[i];
            if (name.verdict == Identifiability::undecided && moves(field, quantities_[i].value, context_.budget))
                name = {name.name, Identifiability::none, label + " moves it, and keeps the outputs"};
        }
    }

    [[nodiscard]] bool is_orthogonal(const analyse::Form& components) const {
        return std::ranges::all_of(gradients_, [&](const analyse::Form& gradient) {
            Polynomial sum;
            for (const auto& [v, c] : components.entries) sum = sum + c * gradient[v];
            return point_.value(sum) == 0;
        });
    }

    void settle() {
        for (std::size_t i = 0; i < quantities_.size(); ++i) {
            IdentifiedName& name = result_.names[i];
            if (name.verdict == Identifiability::none) continue;
            if (name.verdict == Identifiability::at_least_local && !whole_.is_spanned()) continue;
            const Fraction& f = quantities_[i].value;
            const std::optional<std::string> evidence = why_finite(f);
            if (!evidence) continue;
            if (context_.checks_structure())
                context_.require(gradient_is_spanned, has_gradient_in_span(f), [&] { return name.name; });
            name = {name.name, Identifiability::at_least_local, *evidence};
        }
        publish_();
    }

    /// For a fraction that no symmetry moves.
    [[nodiscard]] std::optional<std::string> why_finite(const Fraction& f) const {
        const auto sum_text = [](const ObservedPart& part) {
            const std::size_t count = part.symmetries.rows().size();
            return "rank " + std::to_string(part.derivatives.size()) +
                   (count == 0 ? " is full"
                               : " and " + std::to_string(count) + " from symmetries that do not move it make " +
                                     std::to_string(part.variables.size()));
        };
        if (whole_.is_spanned()) return sum_text(whole_) + ", in all constants and states";
        const std::set<Variable> held = sought_in(f);
        for (const ObservedPart& part : parts_) {
            if (!part.is_spanned() || !std::ranges::includes(part.variables, held)) continue;
            return sum_text(part) + ", for {" + names_text(part.derivatives) + "} in {" +
                   names_text({part.variables.begin(), part.variables.end()}) + "}, which are all that they hold";
        }
        return std::nullopt;
    }

    [[nodiscard]] bool has_gradient_in_span(const Fraction& f) const {
        const auto& [N, D] = f;
        analyse::Form gradient;
        for (const Variable v : sought_)
            gradient.entries[v] = partial_derivative(N, v) * D - N * partial_derivative(D, v);
        return !analyse::SpanAtPoint(span_).add(gradient);
    }

    [[nodiscard]] std::string names_text(const std::vector<Variable>& names) const {
        return io::join(names, ", ", [&](Variable v) { return variable_text(v, ring_); });
    }

    const StateSpace& space_;
    const Ring& ring_;
    std::vector<Variable> sought_;
    const std::vector<Quantity>& quantities_;
    Identification& result_;
    const std::function<void()>& publish_;
    std::uint64_t seed_;
    Context& context_;
    /// That of the jets.
    analyse::Residues point_;
    std::vector<analyse::Form> gradients_;
    analyse::SpanAtPoint span_{point_};
    ObservedPart whole_{{}, {}, span_};
    /// For each order: each output alone, and all together. They settle some names when a symmetry is missing.
    std::vector<ObservedPart> parts_;
    RankBounds bounds_;
};

}  // namespace

VectorField Symmetries::reduced(VectorField field, const Suggestion& by) {
    if (!field.contains(by.pivot)) return field;
    const Fraction times = product_of(field.at(by.pivot), {1, by.field.at(by.pivot).numerator}, context_.budget);
    return less_multiple(std::move(field), lowest_terms(times, context_.budget), by.field, context_.budget);
}

std::vector<VectorField> Symmetries::add(Suggestion suggestion) {
    const auto is_moved = [&](Variable y) {
        return moves(suggestion.field, space_.model.rules.at(y), context_.budget);
    };
    if (std::ranges::any_of(space_.outputs, is_moved)) return {};
    VectorField bracket = bracket_with_flow(suggestion.field, space_.model, context_);
    for (const Suggestion& proved : proved_) bracket = reduced(std::move(bracket), proved);
    waiting_.push_back({std::move(suggestion), std::move(bracket)});

    // The largest family of waiting fields that is closed.
    std::vector<Waiting> family = waiting_;
    const auto leaves_span = [&](const Waiting& one) {
        VectorField rest = one.bracket;
        for (const Waiting& other : family) rest = reduced(std::move(rest), other.suggestion);
        return !rest.empty();
    };
    for (auto open = family.begin(); (open = std::ranges::find_if(family, leaves_span)) != family.end();)
        family.erase(open);

    std::vector<VectorField> fields;
    for (const Waiting& one : family) {
        std::erase_if(waiting_, [&](const Waiting& other) { return other.suggestion.pivot == one.suggestion.pivot; });
        for (Waiting& other : waiting_) other.bracket = reduced(std::move(other.bracket), one.suggestion);
        fields.push_back(proved_.emplace_back(one.suggestion).field);
    }
    return fields;
}

RankBounds decide_locally(const StateSpace& space, const std::vector<Quantity>& quantities, Identification& result,
                          const std::function<void()>& publish, Context& context) {
    RankBounds bounds;
    for (std::uint64_t seed = 0; seed < attempts_at_ranks; ++seed) {
        LocalVerdicts attempt(space, quantities, result, publish, seed, context);
        bool is_final = false;
        try {
            is_final = attempt.run();
        } catch (const models::Unlucky&) {
            context.count("special point");
        } catch (const implicit::Degenerate&) {
            context.count("special point");
        }
        bounds = attempt.bounds();
        if (is_final) break;
    }
    return bounds;
}

}  // namespace rgbound::identifiability
