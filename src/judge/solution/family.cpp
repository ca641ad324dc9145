#include "judge/solution/family.h"

#include <numeric>

#include "judge/attempt.h"
#include "judge/solution/tower.h"
#include "rgbound/algebra/factor.h"
#include "rgbound/read/detail/own_format.h"
#include "rgbound/read/detail/true_function.h"
#include "rgbound/text/detail/pi.h"

namespace rgbound::solution {
namespace {

/// The system's ring, with each new name of the block as a constant.
Ring with_arbitrary_constants(const SolutionBlock& block, const Ring& system) {
    Declarations declared = system.declarations();
    for (const std::string& text : block) {
        const io::Source source(text, "<solution>");
        const io::ParsedFile file = io::read_solution_equation(source, system);
        file.tree.walk(file.formulas[0].expression, [&](io::Expression e) {
            const std::string name(file.tree[e].text);
            if (file.tree[e].operation != io::Operation::name || io::among(name, "pi I")) return;
            if (!system.find_variable(name) && std::ranges::count(declared.constants, name) == 0)
                declared.constants.push_back(name);
        });
    }
    return Ring(declared);
}

/// Runs a job in a tower. One that is too hard, or meets a formula without a value, leaves no result.
void try_in_tower(const Point& at, Context& context, const std::function<void(Tower&)>& job) {
    try {
        Tower tower(at, context);
        attempt(context, [&] { job(tower); });
    } catch (const Undecided&) {
        return;
    }
}

/// Whether f is a logarithm whose argument may turn around 0 without end, as that of asin(sin(t)) does.
bool may_wind(const Formula& f, const Point& at) {
    const auto is_turning = [&](const Formula& part) {
        return part->kind == Formula::Kind::exp && !is_root(part) && !variables_in({part}).empty() &&
               !is_nearly_real(at.value(part));
    };
    return f->degree == 0 && !is_nearly_real(at.value(f->operands[0])) &&
           std::ranges::any_of(parts_of(f->operands), is_turning);
}

}  // namespace

Family::Family(Ring ring, const Document& input, Context& context)
    : ring_(std::move(ring)), input_(&input), context_(&context) {}

std::vector<Family> Family::of(const SolutionBlock& block, const Document& input, Context& context) {
    Family family(with_arbitrary_constants(block, input.system.ring), input, context);
    Formulas equations;
    for (const std::string& text : block) equations.push_back(family.read_equation(text));
    std::vector<Family> families;
    family.settle(equations, 0, families);
    return families;
}

// Reading.

bool Family::is_defined(std::string_view name) const {
    return std::ranges::count(input_->definitions, name, &Definition::name) > 0;
}

bool Family::is_pi(Variable v) const {
    return v < Ring::first_derivative && io::is_name_of_pi(ring_.symbol(v)) && !is_arbitrary(v);
}

Formula Family::read_equation(const std::string& text) {
    const io::Source source(text, "<solution>");
    const io::ParsedFile file = io::read_solution_equation(source, input_->system.ring);
    const auto name = [&](std::string_view word) -> std::optional<Formula> {
        const std::optional<Variable> v = ring_.find_variable(word);
        if (is_defined(word) && !io::among(word, "pi I"))
            throw Undecided(io::in_quotes(word) + " stands for a function; write that function");
        if (!v || is_defined(word) || is_pi(*v)) return std::nullopt;
        return Formula::variable(*v);
    };
    return formula_of(file.tree, file.formulas[0].expression, {name, [&](const Formula& u) { real_.push_back(u); }});
}

Formula Family::read_definition(const Definition& definition) {
    const io::Source source(definition.meaning, "<definition>");
    const io::ParsedFile file = io::read_lone_formula(source, input_->system.ring, io::Role::implies);
    const auto name = [&](std::string_view word) -> std::optional<Formula> {
        const std::optional<Variable> v = ring_.find_variable(word);
        if (!v || (word == definition.name && io::among(word, "pi I"))) return std::nullopt;
        return value(*v);
    };
    const auto differentiate = [&](const Formula& f, std::string_view by) {
        return total_derivative(f, ring_.derivation_of(ring_.find_variable(by).value_or(no_variable)).value_or(0));
    };
    const auto radicand = [&](const Formula& u) {
        return std::ranges::all_of(points_, [&](const Point& at) { return vanishes(u, at); }) ? 0 : u;
    };
    return formula_of(file.tree, file.formulas[0].expression, {name, {}, differentiate, radicand});
}

// Solving.

/// In the order in which they occur. Parameters count only where there is no function.
std::vector<Variable> Family::unknowns_in(const Formulas& formulas) const {
    std::vector<Variable> found;
    for (const Formula& part : parts_of(formulas)) {
        if (part->variable >= Ring::first_derivative && std::ranges::count(found, part->variable) == 0)
            found.push_back(part->variable);
    }
    std::stable_partition(found.begin(), found.end(),
                          [&](Variable y) { return !ring_.is_parameter(ring_.unknown_of(y)); });
    return found;
}

/// The first `factored` equations are known to be irreducible.
void Family::settle(Formulas equations, std::size_t factored, std::vector<Family>& families) {
    constexpr std::size_t most_families = 64;
    while (solve_linear(equations)) factored = 0;
    for (; factored < equations.size(); ++factored) {
        const Formulas factors = factors_of(equations[factored]);
        if (factors.empty()) continue;
        written_.push_back(equations[factored]);
        for (const Formula& f : factors) {
            if (families.size() >= most_families) throw Undecided("its equations have too many factors");
            equations[factored] = f;
            Family(*this).settle(equations, factored + 1, families);
        }
        return;
    }
    find_points(equations);
    families.push_back(*this);
}

/// Solves one equation a·y + b = 0 in which a holds no unknown, and puts y into the rest.
bool Family::solve_linear(Formulas& equations) {
    const auto is_parameter = [&](Variable y) { return ring_.is_parameter(ring_.unknown_of(y)); };
    for (auto equation = equations.begin(); equation != equations.end(); ++equation) {
        const std::vector<Variable> unknowns = unknowns_in({*equation});
        for (const Variable y : unknowns) {
            const Formula a = partial(*equation, y);
            if (is_parameter(y) != is_parameter(unknowns[0]) || a.is(0) || !unknowns_in({a}).empty()) continue;
            const Formula solution = -substituted(*equation, y, 0) / a;
            equations.erase(equation);
            for (Formula& other : equations) other = substituted(other, y, solution);
            for (Formula& other : written_) other = substituted(other, y, solution);
            for (Formula& other : real_) other = substituted(other, y, solution);
            for (auto& known : values_) known.second = substituted(known.second, y, solution);
            values_.emplace(y, solution);
            explicit_.insert(y);
            return true;
        }
    }
    return false;
}

/// Those that hold an unknown and can vanish. There are none if the equation is its own only one.
Formulas Family::factors_of(const Formula& equation) const {
    std::optional<Formulas> found;
    for (std::size_t sample = 0; sample < 2 && !found; ++sample) {
        try_in_tower(Point(ring_, sample), *context_, [&](Tower& tower) {
            const Polynomial numerator = tower.fraction(equation).numerator;
            if (numerator.is_integer()) return;
            Formulas factors;
            std::size_t count = 0;
            for (const auto& [p, exponent] : factor(numerator, *context_).factors) {
                if (tower.is_exponential(p) || unknowns_in({tower.formula(p)}).empty()) continue;
                factors.push_back(tower.formula(p));
                count += exponent;
            }
            if (count > 0) found = count > 1 ? factors : Formulas();
        });
    }
    if (!found) throw Undecided("one of its equations could not be solved for an unknown");
    return *found;
}

void Family::find_points(const Formulas& equations) {
    const std::optional<Solved> solved = solved_for(equations, unknowns_in(equations), Point(ring_, 0));
    if (!solved) throw Undecided("its equations could not be solved for as many unknowns");
    implicit_ = *solved;
    for (const Variable c : variables_in(equations)) {
        const bool is_linear = equations.size() == 1 && !variables_in({partial(equations[0], c)}).contains(c);
        if (is_linear && !for_constant_ && c < Ring::first_derivative && is_arbitrary(c))
            for_constant_ = solved_for(equations, {c}, Point(ring_, 0));
    }
    const Formulas solution = unknowns();
    for (std::size_t sample = 0; sample < Point::sample_count; ++sample) {
        const std::optional<Point> at = point_from(Point(ring_, sample));
        const auto has_value = [&](const Formula& f) { return at->value(f).has_value(); };
        const auto may_hold = [&](const Formula& f) { return has_value(f) && !at->is_nonzero(f); };
        if (at && std::ranges::all_of(solution, has_value) && std::ranges::all_of(written_, may_hold))
            points_.push_back(*at);
    }
    if (points_.empty()) throw Undecided("no point was found at which it has a value");
    for (const Formula& u : real_) std::erase_if(points_, [&](const Point& at) { return !is_real(u, at); });
    if (points_.empty()) throw Undecided("`abs` is read only of what is real, and no such point was found");
}

std::optional<Point> Family::point_from(const Point& start) const {
    if (implicit_.equations.empty()) return start;
    if (for_constant_) return zero_from(start, *for_constant_);
    if (std::optional<Point> real = zero_from(start, implicit_)) return real;
    std::vector<Ball> complex;
    for (const Variable y : implicit_.variables) complex.push_back(start.value(y) * Ball::exact({0.75, 0.5}));
    return zero_from(start.moved(implicit_.variables, complex), implicit_);
}

// Values and derivatives.

bool Family::is_arbitrary(Variable v) const {
    if (v < Ring::first_derivative) return !input_->system.ring.find_variable(ring_.symbol(v));
    const Variable y = ring_.derivative(ring_.unknown_of(v), 0);
    return !is_defined(ring_.symbol(y)) && !explicit_.contains(y) && std::ranges::count(implicit_.variables, y) == 0;
}

std::size_t Family::free_function_count() const {
    std::size_t count = 0;
    for (Unknown y = 0; y < ring_.unknown_count(); ++y)
        count += !ring_.is_parameter(y) && is_arbitrary(ring_.derivative(y, 0)) ? 1 : 0;
    return count;
}

Formulas Family::unknowns() {
    Formulas found;
    for (Unknown y = 0; y < ring_.unknown_count(); ++y) {
        if (!is_defined(ring_.name(y))) found.push_back(value(ring_.derivative(y, 0)));
    }
    return found;
}

Formula Family::value(Variable v, const Ring& from) { return value(transfer_variable(v, from, ring_)); }

Formula Family::value(const Polynomial& p, const Ring& from) {
    return formula_of(p, [&](Variable v) { return value(v, from); });
}

Formulas Family::values(const Polynomials& polynomials, const Ring& from) {
    Formulas found;
    for (const Polynomial& p : polynomials) found.push_back(value(p, from));
    return found;
}

Formula Family::value(Variable v) {
    if (values_.contains(v)) return values_.at(v);
    const std::string& name = ring_.symbol(v);
    const auto definition = std::ranges::find(input_->definitions, name, &Definition::name);
    Formula f = Formula::variable(v);
    if (v >= Ring::first_derivative && ring_.order_of(v) > 0) {
        const Operator theta = ring_.operator_of(v);
        Derivation j = 0;
        while (!Operator::of(j).divides(theta)) ++j;
        const Variable y = ring_.derivative(ring_.unknown_of(v), 0);
        const Operator rest = ring_.operator_between(ring_.derived(y, j), v).value();
        f = total_derivative(value(ring_.derived(y, rest)), j);
    } else if (definition != input_->definitions.end()) {
        // A definition by itself is read as the unknown that it is.
        values_.emplace(v, f);
        f = read_definition(*definition);
    } else if (is_pi(v)) {
        f = read_equation(name);
    }
    return values_[v] = f;
}

/// The derivation with these images of the other variables that keeps the implicit equations true.
Formula Family::along(const Formula& f, const Images& images) const {
    std::map<Variable, Formula> slopes;
    for (const Variable y : implicit_.variables) slopes.emplace(y, 0);
    const Images all = [&](Variable v) { return slopes.contains(v) ? slopes.at(v) : images(v); };
    Formulas changes;
    for (const Formula& equation : implicit_.equations) changes.push_back(derivative(equation, all));
    for (std::size_t i = 0; i < changes.size(); ++i) {
        slopes.at(implicit_.variables[i]) =
            -std::inner_product(changes.begin(), changes.end(), implicit_.inverse[i].begin(), Formula());
    }
    return derivative(f, all);
}

Formula Family::total_derivative(const Formula& f, Derivation j) const {
    context_->budget.spend(parts_of({f}).size());
    return along(f, [&](Variable v) -> Formula {
        if (v < Ring::first_derivative) return v == ring_.independent(j) ? 1 : 0;
        return ring_.is_parameter(ring_.unknown_of(v)) ? 0 : Formula::variable(ring_.derived(v, j));
    });
}

Formula Family::derivative_by(const Formula& f, Variable x) const {
    return along(f, [x](Variable v) { return v == x ? 1 : 0; });
}

// Zeros and nonzeros.

bool Family::vanishes(const Formula& f, const Point& at) const {
    if (f.is(0) || at.is_nonzero(f)) return f.is(0);
    bool is_proved = false;
    try_in_tower(at, *context_, [&](Tower& tower) { is_proved = tower.vanishes(f, implicit_.equations); });
    return is_proved;
}

/// True proves that f is real on the family, for real variables near the point. What the implicit equations determine
/// is real if it is so at the point, and they are their own conjugates.
bool Family::is_real(const Formula& f, const Point& at) const {
    const auto is_determined = [&](Variable v) {
        return std::ranges::count(implicit_.variables, v) > 0 || (for_constant_ && for_constant_->variables[0] == v);
    };
    Formulas all = std::ranges::any_of(variables_in({f}), is_determined) ? implicit_.equations : Formulas();
    all.push_back(f);
    const auto is_own_conjugate = [&](const Formula& g) {
        const Formula mirrored = conjugate(g, [&](const Formula& u) { return is_on_cut(at.value(u)); });
        return mirrored == g || vanishes(g - mirrored, at);
    };
    return std::ranges::all_of(variables_in(all), [&](Variable v) { return is_nearly_real(at.value(v)); }) &&
           std::ranges::all_of(all, is_own_conjugate);
}

/// A q-th root has q branches. A logarithm has no end of them, and five are tried.
std::vector<Family::Branching> Family::branchings(const Formulas& formulas, const Point& at) const {
    constexpr std::int64_t of_logarithm = 5;
    std::vector<Branching> found;
    for (const Formula& f : branching_parts(formulas)) {
        auto same = std::ranges::find_if(
            found, [&](const Branching& b) { return vanishes(f->operands[0] - b.logarithms[0]->operands[0], at); });
        if (same == found.end()) same = found.insert(same, {{}, 1});
        same->logarithms.push_back(f);
        same->count = std::lcm(same->count, std::max<std::int64_t>(f->degree, 1));
    }
    for (Branching& b : found) {
        if (std::ranges::any_of(b.logarithms, [](const Formula& f) { return f->degree == 0; }))
            b.count = std::max(b.count, of_logarithm);
    }
    return found;
}

bool Family::fails_on_all_branches(const Formulas& formulas, const Point& at) const {
    constexpr std::int64_t most_choices = 4096;
    // The branches in the implicit equations matter only if they move the point for the formulas.
    const bool stays = for_constant_ && !variables_in(formulas).contains(for_constant_->variables[0]);
    Formulas all = formulas;
    if (!stays) all.insert(all.end(), implicit_.equations.begin(), implicit_.equations.end());
    if (std::ranges::any_of(branching_parts(all), [&](const Formula& f) { return may_wind(f, at); })) return false;
    const std::vector<Branching> choices = branchings(all, at);
    std::int64_t total = 1;
    for (const Branching& b : choices) total = std::min(total * b.count, most_choices + 1);
    if (total > most_choices) return false;
    for (std::int64_t choice = 0; choice < total; ++choice) {
        std::map<Formula, int> k;
        std::int64_t digits = choice;
        for (const Branching& b : choices) {
            for (const Formula& f : b.logarithms) k.emplace(f, static_cast<int>(digits % b.count - b.count / 2));
            digits /= b.count;
        }
        const std::optional<Point> there = stays ? at.on_branches(k) : point_from(at.on_branches(k));
        if (!there || std::ranges::none_of(formulas, [&](const Formula& f) { return there->is_nonzero(f); }))
            return false;
    }
    return true;
}

}  // namespace rgbound::solution
