// The proof that formulas are solutions. docs/certified-solutions.md has the rules.
#include "rgbound/prove/solutions.h"

#include <sstream>

#include "prove/formulas.h"
#include "prove/ideals.h"
#include "prove/result.h"
#include "prove/substitution.h"
#include "rgbound/algebra/detail/small_primes.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/text.h"
#include "rgbound/text/detail/join.h"
#include "rgbound/text/detail/words.h"
#include "rgbound/write/detail/parts.h"
#include "rgbound/write/write.h"

namespace rgbound {
namespace certificate {
namespace {

/// What one block and the definitions of the system give, in the ring of the FunctionNames. Both must be spelled.
class Assumptions {
public:
    struct Equation {
        Polynomial zero;
        /// For an implicit one: an unknown, and the derivative by it.
        Variable by = no_variable;
        Polynomial nonzero = 1;
        bool is_explicit = false;
    };

    Assumptions(const SolutionBlock& block, const Document& input, Polynomials integers, FunctionNames& names,
                Budget& budget)
        : tower(names, budget), primes(std::move(integers)), system_(names.system()), ring_(names.ring()) {
        for (const Polynomial& p : primes) tower.function("log", p);
        for (const std::string& text : block) read_equation(text);
        for (const Definition& definition : input.definitions) read_definition(definition);
        for (const bool parameters : {false, true}) {
            for (Unknown y = 0; y < system_.unknown_count(); ++y) {
                const Variable v = ring_.find_variable(system_.name(y)).value();
                if (system_.is_parameter(y) == parameters && !is_placed(v)) implicit_.push_back(v);
            }
        }
        std::vector<Variable> open = implicit_;
        for (Equation& equation : equations) choose_unknown(equation, open);
    }

    FormulaTower tower;
    /// Their logarithms are in the tower, though no formula need hold them.
    Polynomials primes;
    std::vector<Equation> equations;
    Polynomials definitions;
    /// Of the unknowns that stand alone on a left side.
    FormulaTower::Values values;

    /// Each function is above what it holds, and so is each unknown that is given explicitly. The block's own names are
    /// ranked by order, so that the derivative of an implicit equation is led by that of its unknown.
    [[nodiscard]] Ring ranked_ring() const {
        Ranking ranking;
        for (auto v = of_definitions_.rbegin(); v != of_definitions_.rend(); ++v)
            ranking.push_back({{ring_.symbol(*v)}});
        std::vector<Variable> own(of_block_.rbegin(), of_block_.rend());
        own.insert(own.end(), implicit_.begin(), implicit_.end());
        own.insert(own.end(), without_unknowns_.rbegin(), without_unknowns_.rend());
        if (!own.empty()) ranking.emplace_back();
        for (const Variable v : own) ranking.back().push_back({ring_.symbol(v)});
        Declarations declared = ring_.declarations();
        declared.ranking = ranking;
        return Ring(declared);
    }

    [[nodiscard]] bool is_of_definition(Variable v) const { return std::ranges::count(of_definitions_, v) > 0; }

private:
    [[nodiscard]] bool is_placed(Variable v) const {
        return is_of_definition(v) || std::ranges::count(of_block_, v) > 0;
    }

    void read_equation(const std::string& text) {
        const auto [left, right] = tower.equation(text);
        equations.push_back({left - right});
        place_functions(of_block_);
        const Variable y = left.main_variable();
        if (in_field(left) || left != Polynomial::variable(y) || !system_.find_unknown(ring_.symbol(y))) return;
        values[ring_.symbol(y)] = right;
        equations.back().is_explicit = tower.through(right, y).is_zero();
        const auto holds_y = [&](const FormulaTower::Function& f) { return degree_in(f.argument, y) > 0; };
        if (!is_placed(y) && degree_in(right, y) == 0 && std::ranges::none_of(tower.functions(), holds_y))
            of_block_.push_back(y);
    }

    void read_definition(const Definition& definition) {
        if (!system_.find_unknown(definition.name))
            throw Uncertified("a `where:` line defines " + io::in_quotes(definition.name) + ", which is no unknown");
        const Variable name = ring_.find_variable(definition.name).value();
        const Polynomial value = tower.meaning(definition.meaning, values);
        if (tower.holds(name) || !values.emplace(definition.name, value).second)
            throw Uncertified(io::in_quotes(definition.name) + " is used before its `where:` line gives it a value");
        definitions.push_back(Polynomial::variable(name) - value);
        place_functions(of_definitions_);
        of_definitions_.push_back(name);
    }

    void place_functions(std::vector<Variable>& others) {
        const auto is_low = [&](Variable v) {
            return v < Ring::first_derivative || std::ranges::count(without_unknowns_, v) > 0;
        };
        for (; placed_ < tower.functions().size(); ++placed_) {
            const FormulaTower::Function& f = tower.functions()[placed_];
            (std::ranges::all_of(variables(f.argument), is_low) ? without_unknowns_ : others)
                .push_back(f.w.main_variable());
        }
    }

    void choose_unknown(Equation& equation, std::vector<Variable>& open) const {
        const Polynomial& f = equation.zero;
        const auto is_given = [&](const auto& value) {
            const Variable y = ring_.find_variable(value.first).value();
            return is_placed(y) && f == Polynomial::variable(y) - value.second;
        };
        const auto y = std::ranges::find_if(open, [&](Variable v) { return !tower.through(f, v).is_zero(); });
        if (y == open.end() || std::ranges::any_of(values, is_given)) return;
        if (const Polynomial slope = tower.through(f, *y); !in_field(slope) && !equation.is_explicit)
            equation = {f, *y, slope};
        open.erase(y);
    }

    const Ring& system_;
    const Ring& ring_;
    /// The functions and the explicit unknowns, lowest first.
    std::vector<Variable> without_unknowns_;
    std::vector<Variable> of_block_;
    std::vector<Variable> of_definitions_;
    std::size_t placed_ = 0;
    /// The other unknowns, highest first.
    std::vector<Variable> implicit_;
};

/// Takes the assumptions from the lowest up, and then reduces the equations of the system.
class BlockProof {
public:
    /// It adds to `primes` those whose logarithms it could use.
    BlockProof(const Assumptions& assumed, const FunctionNames& names, Polynomials& primes, Context& context)
        : assumed_(assumed), names_(names), primes_(primes), ring_(assumed.ranked_ring()), known_(ring_, context) {}

    void write(const System& system, const Lines& file) {
        add_derivative_rules();
        add_functions_and_equations(false);
        for (const Assumptions::Equation& equation : assumed_.equations) {
            known_.add_nonzero(given(equation.nonzero, false));
            for (Derivation j = 0; j < ring_.derivation_count(); ++j) known_.add_derivative(ranked(equation.zero), j);
        }
        add_functions_and_equations(true);
        for (const Polynomial& h : transfer(system.inequations, system.ring, names_.ring()))
            known_.add_nonzero(given(h, false));
        const Component goal{transfer(input_of(system).equations, system.ring, ring_)};
        for (const Polynomial& f : goal.equations) {
            if (known_.vanishes(f)) continue;
            throw Uncertified("substitution into `" + to_text(f, ring_) +
                              " = 0` was not shown to give 0 by identities that hold in every region");
        }
        Lines lines = file.under(ring_);
        Texts steps;
        Case(lines, known_.evidence, steps, given_).close(goal);
        lines.write("substitution", {{"steps", array(steps)}});
    }

private:
    using Function = FormulaTower::Function;

    [[nodiscard]] Polynomial ranked(const Polynomial& p) const { return transfer(p, names_.ring(), ring_); }
    /// For what the checker knows without a step.
    Polynomial given(const Polynomial& p, bool is_zero) {
        return (is_zero ? given_.equations : given_.inequations).emplace_back(ranked(p));
    }

    void add_derivative_rules() {
        const Ring& ring = names_.ring();
        for (Derivation j = 0; j < ring.derivation_count(); ++j) {
            const auto d = [&](const Polynomial& p) { return differentiate(p, ring, Operator::of(j)); };
            for (const Function& f : assumed_.tower.functions())
                known_.add_rule(given(d(f.w) - f.slope * d(f.argument), true));
            for (const std::string& p : ring.declarations().parameters) {
                if (!assumed_.values.contains(p))
                    known_.add_rule(given(d(Polynomial::variable(ring.find_variable(p).value())), true));
            }
        }
    }

    void add_functions_and_equations(bool of_definitions) {
        std::multimap<Variable, std::function<void()>> by_rank;
        for (const Function& f : assumed_.tower.functions()) {
            if (assumed_.is_of_definition(f.w.main_variable()) == of_definitions)
                by_rank.emplace(ranked(f.w).main_variable(), [this, &f] { add_function(f); });
        }
        const auto add = [&](const Polynomial& p) {
            by_rank.emplace(ranked(p).main_variable(), [this, &p] { known_.add_equation(given(p, true)); });
        };
        if (of_definitions) {
            for (const Polynomial& p : assumed_.definitions) add(p);
        } else {
            for (const Assumptions::Equation& equation : assumed_.equations) add(equation.zero);
        }
        for (const auto& entry : by_rank) entry.second();
    }

    void add_function(const Function& f) {
        if (!f.nonzero.is_zero()) known_.add_nonzero(given(f.nonzero, false));
        if (!f.zero.is_zero()) known_.add_equation(given(f.zero, true));
        if (f.power.is_zero()) return;
        exponentials_.push_back(&f);
        if (is_own_logarithm(f)) relate_logarithm(f);
        Polynomials exponents;
        for (const Function* g : exponentials_) exponents.push_back(ranked(g->exponent));
        if (const auto multiples = known_.dependence(exponents)) apply_law("exp", *multiples);
    }

    [[nodiscard]] bool is_own_logarithm(const Function& f) const {
        return f.exponent == f.w && !contains(assumed_.primes, f.argument);
    }

    /// To the logarithm of 1, or to an earlier one, if the ratio of the arguments is a positive number.
    void relate_logarithm(const Function& f) {
        for (std::size_t i = exponentials_.size(); i-- > 0;) {
            const Function& g = *exponentials_[i];
            if (!is_own_logarithm(g)) continue;
            const auto n = known_.dependence({&g == &f ? 1 : ranked(g.argument), ranked(f.argument)});
            if (!n || leading_sign(n->at(0)) * leading_sign(n->at(1)) >= 0) continue;
            Polynomials multiples(exponentials_.size());
            multiples[i] = -1;
            multiples.back() = 1;
            const bool has_top = add_primes(n->at(0), -1, multiples);
            if (add_primes(n->at(1), 1, multiples) && has_top) apply_law("log", multiples);
            return;
        }
    }

    /// Adds sign·log |n| to the multiples. False if the logarithm of one of its primes is missing.
    bool add_primes(const Polynomial& n, int sign, Polynomials& multiples) {
        bool has_all = true;
        for (const Polynomial& p : small_prime_factors(n)) {
            insert(primes_, p);
            const auto found = std::ranges::find(exponentials_, p, &Function::power);
            has_all = has_all && contains(assumed_.primes, p) && found != exponentials_.end();
            if (has_all) multiples[found - exponentials_.begin()] = multiples[found - exponentials_.begin()] + sign;
        }
        return has_all;
    }

    /// Σ n·exponent = 0 gives ∏ powerⁿ = 1 by the step `exp`, and the step `log` is the converse.
    void apply_law(std::string_view kind, const Polynomials& multiples) {
        Polynomial sum;
        std::array<Polynomial, 2> sides{1, 1};
        Members step;
        for (std::size_t i = 0; i < multiples.size(); ++i) {
            const Polynomial& n = multiples[i];
            if (n.is_zero()) continue;
            const Function& f = *exponentials_[i];
            sum = sum + n * ranked(f.exponent);
            Polynomial& side = sides.at(leading_sign(n) > 0 ? 0 : 1);
            side = side * pow(ranked(f.power), size_of_exponent(n));
            step.emplace_back(to_text(f.w, names_.ring()), io::json_string(integer_text(n)));
        }
        Polynomial premise = sum;
        Polynomial consequence = sides[0] - sides[1];
        if (kind == "log") std::swap(premise, consequence);
        known_.vanishes(premise);
        known_.evidence.derivatives.push_back({premise, consequence, 0, array({io::json_string(kind), object(step)})});
        known_.add_equation(consequence);
    }

    const Assumptions& assumed_;
    const FunctionNames& names_;
    Polynomials& primes_;
    Ring ring_;
    Substitution known_;
    Component given_;
    /// Those so far that have an exponent and a power.
    std::vector<const Function*> exponentials_;
};

void spell(Document& input) {
    for (Definition& definition : input.definitions)
        definition.meaning = spelled_meaning(definition.meaning, input.system.ring);
    for (SolutionBlock& block : input.solutions) {
        for (std::string& text : block) text = spelled_equation(text, input.system.ring);
    }
}

Members solutions_header(const Document& input, const std::vector<Assumptions>& blocks, const FunctionNames& names) {
    Members functions;
    for (const auto& [call, w] : names.given()) {
        functions.emplace_back(to_text(w, names.ring()),
                               io::json_strings({call.first, to_text(call.second, names.ring())}));
    }
    Texts solutions;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        Texts entries;
        for (const Assumptions::Equation& equation : blocks[i].equations) {
            Members entry{{"equation", io::json_string(input.solutions[i][entries.size()])}};
            if (equation.by != no_variable) entry.emplace_back("by", io::json_string(names.ring().symbol(equation.by)));
            entries.push_back(object(entry));
        }
        solutions.push_back(array(entries));
    }
    Members header = header_for(input.system, 6);
    header.insert(header.end(), {{"where", io::json_strings(io::definition_texts(input.definitions))},
                                 {"solutions", array(solutions)},
                                 {"arbitrary", io::json_strings(names.arbitrary())},
                                 {"logarithms", io::json_polynomials(blocks[0].primes, names.ring())},
                                 {"functions", object(functions)}});
    return header;
}

std::string proof_with(Polynomials& primes, const Document& input, Context& run, Context& own) {
    std::ostringstream out;
    out.exceptions(std::ios::badbit);
    FunctionNames names(input.system.ring, input.solutions);
    std::vector<Assumptions> blocks;
    for (const SolutionBlock& block : input.solutions) blocks.emplace_back(block, input, primes, names, own.budget);
    Lines lines(out, names.ring(), solutions_header(input, blocks, names));
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        try {
            BlockProof(blocks[i], names, primes, own).write(input.system, lines);
        } catch (const Uncertified& cause) {
            throw Uncertified("for " + io::in_quotes(io::join(input.solutions[i], ", ")) + ", " + cause.what());
        }
    }
    lines.write("result", {});
    require_no_gap(lines, run, "check", [&] { return to_text(input); });
    return out.str();
}

/// An attempt that fails may tell of primes whose logarithms would help.
std::string proof_of_solutions(Document input, Context& run, Context& own) {
    spell(input);
    for (Polynomials primes;;) {
        const std::size_t known = primes.size();
        try {
            return proof_with(primes, input, run, own);
        } catch (const Uncertified&) {
            if (primes.size() == known) throw;
        }
    }
}

}  // namespace
}  // namespace certificate

std::optional<std::string> write_solutions_certificate(const Document& input, const std::vector<SolutionBlock>& blocks,
                                                       Context& context, std::ostream& certificate) {
    using namespace certificate;
    constexpr std::uint64_t most_steps = 200'000'000;
    expect(!blocks.empty(), "a certificate of solutions needs one");
    const ArithmeticScope scope(context);
    Context own = context_for_proof(context);
    own.strategy = Strategy::simplify;
    own.budget.max_steps = std::min(own.budget.max_steps, own.budget.steps + most_steps);
    try {
        certificate << proof_of_solutions(
            {.system = input.system, .has_input = true, .definitions = input.definitions, .solutions = blocks}, context,
            own);
    } catch (const Uncertified& cause) {
        return cause.what();
    } catch (const LimitReached& limit) {
        if (limit.kind() == LimitReached::Kind::time) throw;
        return "the substitution is too large";
    }
    return std::nullopt;
}

Document spelled_for_checker(const Document& input) {
    Document spelled{
        .system = input.system, .has_input = true, .definitions = input.definitions, .solutions = input.solutions};
    try {
        certificate::spell(spelled);
    } catch (const certificate::Uncertified&) {
        return spelled;  // No certificate is about these solutions, but one may be about the system.
    }
    return spelled;
}

}  // namespace rgbound
