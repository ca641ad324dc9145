#include "analyse/identify/recognize.h"

#include <algorithm>

#include "analyse/calculus.h"
#include "analyse/identify/fields.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/text.h"
#include "rgbound/solve/detail/models/fractions.h"
#include "rgbound/text/detail/join.h"
#include "rgbound/text/detail/pi.h"
#include "rgbound/text/detail/words.h"

namespace rgbound::identifiability {
namespace {

constexpr Contract model_solves_system{"identify.model", "The state-space model solves each equation of the system"};

[[noreturn]] void refuse_model(const std::string& cause) {
    throw PreconditionError("this is not a state-space model: " + cause);
}

/// The equations as leader = right side, in the ring of the system. No right side holds a leader.
class SolvedEquations {
public:
    struct Rule {
        Variable leader;
        Fraction right_side;
        Polynomial equation;
    };

    SolvedEquations(const Dae& dae, const std::vector<std::string>& keep, Context& context)
        : ring_(dae.system.ring), keep_(keep), calculus_(dae, context), budget_(context.budget) {
        for (const Polynomial& p : dae.system.equations) {
            const Polynomial expanded = calculus_.expanded(p);
            if (!expanded.is_zero() && !calculus_.is_auxiliary(p)) pending_.push_back({p, expanded});
        }
        for (const Pending& equation : pending_) own_.push_back(equation.written);
        const std::vector<Pending> all = pending_;
        while (!pending_.empty()) solve_one();
        // An initial that holds a leader may be zero for generic states, on other solutions. So the same leaders must
        // be found without such an initial.
        for (const auto& [y, rule] : rules_) awaited_.insert(rule.leader);
        if (std::ranges::none_of(initials_, [&](const Polynomial& p) { return holds_awaited(p); })) return;
        pending_ = all;
        rules_.clear();
        initials_.clear();
        is_second_pass_ = true;
        while (!pending_.empty()) solve_one();
    }

    [[nodiscard]] const std::map<Unknown, Rule>& rules() const { return rules_; }
    /// The equations that do not come with the functions.
    [[nodiscard]] const Polynomials& own() const { return own_; }
    /// The coefficient of each leader in its equation.
    [[nodiscard]] const Polynomials& initials() const { return initials_; }
    /// In the order of their equations.
    [[nodiscard]] std::vector<Unknown> unknowns() const { return sought_unknowns(own_, calculus_); }

private:
    struct Pending {
        Polynomial written;
        Polynomial rest;
    };

    [[nodiscard]] bool can_lead(Variable v, const std::map<Variable, std::size_t>& degree) const {
        const auto is_above = [&](const auto& other) {
            return other.first != v && ring_.is_derivative_of(other.first, v);
        };
        return calculus_.is_sought(v) && !ring_.is_parameter(ring_.unknown_of(v)) &&
               !rules_.contains(ring_.unknown_of(v)) && degree.at(v) == 1 && std::ranges::none_of(degree, is_above);
    }

    [[nodiscard]] bool holds_awaited(const Polynomial& p) const {
        return std::ranges::any_of(calculus_.dependencies(p), [&](Variable v) {
            return std::ranges::any_of(awaited_, [&](Variable leader) { return ring_.is_derivative_of(v, leader); });
        });
    }

    [[nodiscard]] bool gives_one_value(const Polynomial& p, Variable v) const {
        return awaited_.contains(v) && !holds_awaited(coefficients_in(p, v)[1]);
    }

    /// The least goes first. Each choice that succeeds describes the same solutions, but not with the same states.
    [[nodiscard]] std::tuple<int, int, std::ptrdiff_t> preference(Variable v,
                                                                  const std::map<Variable, std::size_t>& uses) const {
        const auto kept = std::ranges::find(keep_, ring_.symbol(v));
        const int order = static_cast<int>(ring_.order_of(v));
        enum : std::uint8_t { hidden_state, kept_state, abbreviation, output, unused, input, differentiated_input };
        const auto is_above = [&](const auto& use) { return use.first != v && ring_.is_derivative_of(use.first, v); };
        if (kept != keep_.end() && std::ranges::any_of(uses, is_above)) return {differentiated_input, -order, 0};
        const bool is_shared = uses.contains(v) && uses.at(v) > 1;
        if (order > 0) return {kept == keep_.end() ? hidden_state : kept_state, -order, kept - keep_.begin()};
        if (kept == keep_.end()) return {is_shared ? abbreviation : unused, 0, 0};
        return {is_shared ? input : output, 0, kept - keep_.begin()};
    }

    [[nodiscard]] std::pair<std::size_t, Variable> next_leader() const {
        std::map<Variable, std::size_t> uses;
        for (const Polynomial& p : own_) {
            for (const Variable v : calculus_.dependencies(p)) ++uses[v];
        }
        std::optional<std::tuple<std::tuple<int, int, std::ptrdiff_t>, std::size_t, Variable>> best;
        for (std::size_t i = 0; i < pending_.size(); ++i) {
            budget_.spend(pending_[i].rest.size());
            const std::map<Variable, std::size_t> degree = degrees(pending_[i].rest);
            for (const auto& entry : degree) {
                const Variable v = entry.first;
                if (!can_lead(v, degree) || (is_second_pass_ && !gives_one_value(pending_[i].rest, v))) continue;
                const std::tuple choice(preference(v, uses), i, v);
                best = std::min(choice, best.value_or(choice));
            }
        }
        if (best) return {std::get<1>(*best), std::get<2>(*best)};
        refuse_model(
            io::in_quotes(to_text(pending_.front().written, ring_) + " = 0") +
            (is_second_pass_
                 ? " is not linear in the derivatives and outputs together, so it may give them several values"
                 : " constrains the states or constants, or is not linear in the derivative or output that it gives"));
    }

    void solve_one() {
        const auto [i, leader] = next_leader();
        const Polynomials c = coefficients_in(pending_[i].rest, leader);
        const Polynomial written = pending_[i].written;
        const models::Values value{{leader, lowest_terms({-c[0], c[1]}, budget_)}};
        const auto put_into = [&](const Fraction& f) {
            const auto value_of = [&](Variable v) {
                return value.contains(v) ? value.at(v) : Fraction{Polynomial::variable(v)};
            };
            return variables_of(f).contains(value.begin()->first) ? composed(f, value_of, budget_) : f;
        };
        for (auto& [y, rule] : rules_) rule.right_side = put_into(rule.right_side);
        for (Pending& equation : pending_) equation.rest = put_into({equation.rest}).numerator;
        std::erase_if(pending_, [](const Pending& equation) { return equation.rest.is_zero(); });
        rules_[ring_.unknown_of(leader)] = {leader, value.at(leader), written};
        initials_.push_back(c[1]);
        awaited_.erase(leader);
    }

    const Ring& ring_;
    const std::vector<std::string>& keep_;
    analyse::Calculus calculus_;
    Budget& budget_;
    Polynomials own_;
    std::vector<Pending> pending_;
    std::map<Unknown, Rule> rules_;
    Polynomials initials_;
    /// The leaders of the first pass that the second has not solved for yet.
    std::set<Variable> awaited_;
    bool is_second_pass_ = false;
};

/// Writes the solved equations at first order, in a ring of their own.
class FirstOrderModel {
public:
    FirstOrderModel(const Dae& dae, const IdentifyOptions& options, Context& context)
        : dae_(dae), given_(dae.system.ring), context_(context), solved_(dae, options.keep, context) {
        assign_roles(options.keep);
        model().ring = own_ring();
        for (Unknown y = 0; y <= states_.size(); ++y) model().spare.push_back(model().ring.derivative(y, 0));
        for (const std::string& name : constants_) found_.space.constants.push_back(named(name));
        for (const std::string& name : found_.input_names) found_.space.inputs.push_back(named(name));
        // No rule may need another one differentiated, or two could need each other.
        for (const auto& [y, rule] : solved_.rules()) right_sides_[rule.leader] = image(rule.right_side);
        add_states();
        add_functions();
        is_complete_ = true;
        add_outputs();
        relate_to_system();
        add_quantities(options);
        check_system();
    }

    [[nodiscard]] const Recognized& found() const { return found_; }

private:
    static std::string measured(const std::string& name) { return "output(" + name + ")"; }
    static std::string known(const std::string& name) { return "known(" + name + ")"; }
    static bool is_sine(const RewrittenFunction& f) { return f.kind == "sin" || f.kind == "sinh"; }
    /// tan(u/2) = sin u/(1 + cos u), and likewise for tanh.
    [[nodiscard]] std::string half_name(const RewrittenFunction& sine) const {
        return "(" + sine.name + "/(1 + " + to_text(sine.slope.numerator, given_) + "))";
    }

    models::Model& model() { return found_.space.model; }
    Variable named(const std::string& name) { return model().ring.find_variable(name).value(); }
    [[nodiscard]] Variable given(const std::string& name) const { return given_.find_variable(name).value(); }
    [[nodiscard]] bool is_function(const std::string& name) const {
        return std::ranges::count(dae_.functions, name, &RewrittenFunction::name) > 0;
    }
    /// An output that is no state, as y in y = x².
    [[nodiscard]] std::string output_name(const std::string& name) const {
        return std::ranges::count(states_, given(name)) > 0 ? measured(name) : name;
    }

    void assign_roles(const std::vector<std::string>& keep) {
        constants_ = given_.declarations().constants;
        for (const std::string& name : constants_) {
            if (!io::is_name_of_pi(name)) continue;
            if (pi_) refuse_model(io::in_quotes(*pi_) + " and " + io::in_quotes(name) + " are both the number π");
            pi_ = name;
        }
        for (const std::string& name : given_.declarations().parameters) constants_.push_back(name);
        for (const Unknown y : solved_.unknowns()) {
            if (!solved_.rules().contains(y)) continue;
            for (Variable x = given_.derivative(y, 0); x != solved_.rules().at(y).leader; x = given_.raised(x))
                states_.push_back(x);
        }
        for (const RewrittenFunction& f : dae_.functions) {
            if (std::ranges::count(constants_, f.name) == 0) states_.push_back(given(f.name));
        }
        std::vector<std::string> free;
        for (Unknown y = 0; y < given_.unknown_count(); ++y) {
            const std::string& name = given_.name(y);
            if (given_.is_parameter(y) || solved_.rules().contains(y) || is_function(name)) continue;
            const bool is_known = std::ranges::count(keep, name) + std::ranges::count(dae_.inputs, name) > 0;
            (is_known ? found_.input_names : free).push_back(name);
        }
        if (!free.empty()) {
            refuse_model("no equation gives " + io::join(free, ", ", io::in_quotes) +
                         "; keep each that is an input, and declare each that is a constant");
        }
        for (const std::string& name : keep) {
            const std::optional<Unknown> y = given_.find_unknown(name);
            if (!y || given_.is_parameter(*y))
                throw PreconditionError(io::in_quotes(name) + " cannot be kept: it is no output, input or state");
            if (std::ranges::count(found_.input_names, name) + std::ranges::count(found_.output_names, name) == 0)
                found_.output_names.push_back(name);
        }
        if (found_.output_names.empty())
            refuse_model("it has no output, since the equations leave all that is kept free");
    }

    [[nodiscard]] Ring own_ring() const {
        Declarations declarations{
            .ranking = Ranking(3), .constants = constants_, .independent = given_.declarations().independent};
        auto& blocks = declarations.ranking;
        for (std::size_t i = 0; i <= states_.size(); ++i) blocks[0].push_back({"spare " + std::to_string(i)});
        for (const Variable x : states_) blocks[0].push_back({variable_text(x, given_)});
        for (const std::string& name : found_.output_names) blocks[1].push_back({output_name(name)});
        if (pi_) blocks[1].push_back({known(*pi_)});
        for (const RewrittenFunction& f : dae_.functions) {
            blocks[1].push_back({known(f.name)});
            if (is_sine(f) && std::ranges::count(constants_, f.name) > 0) {
                declarations.constants.push_back(half_name(f));
            } else if (is_sine(f)) {
                blocks[0].push_back({half_name(f)});
            }
        }
        for (const std::string& name : found_.input_names) blocks[2].push_back({name});
        std::erase(blocks, std::vector<RankedName>());
        return Ring(declarations);
    }

    Fraction image(const Fraction& f) {
        return composed(
            f, [this](Variable v) { return image(v); }, context_.budget);
    }

    Fraction image(Variable v) {
        const std::string& name = given_.symbol(v);
        if (v < Ring::first_derivative || std::ranges::count(states_, v) > 0)
            return {Polynomial::variable(named(variable_text(v, given_)))};
        const Unknown y = given_.unknown_of(v);
        if (given_.is_parameter(y)) return {given_.order_of(v) == 0 ? Polynomial::variable(named(name)) : 0};
        if (std::ranges::count(found_.input_names, name) > 0)
            return {Polynomial::variable(model().ring.raised(named(name), given_.order_of(v)))};
        if (right_sides_.contains(v)) return right_sides_.at(v);
        if (!is_complete_)
            refuse_model(io::in_quotes(variable_text(v, given_)) + " is of a higher order than its own equation");
        return models::lie_derivative(image(given_.lowered(v)), model(), context_);
    }

    void add_states() {
        for (const Variable x : states_) {
            const Variable own = model().states.emplace_back(named(variable_text(x, given_)));
            if (!is_function(given_.symbol(x))) model().rules[model().ring.raised(own)] = image(given_.raised(x));
        }
    }

    /// An abbreviation may have brought a later function into an argument, so they are sorted again.
    void add_functions() {
        std::vector<Function> waiting;
        for (const RewrittenFunction& f : dae_.functions) {
            const Variable half = is_sine(f) ? named(half_name(f)) : no_variable;
            waiting.push_back({named(f.name), image(f.argument), image(f.slope), f.kind, named(known(f.name)), half});
            if (half >= Ring::first_derivative) model().spare.push_back(half);
        }
        const auto is_ready = [&](const Function& f) {
            const std::set<Variable> used = variables_of(f.argument);
            return std::ranges::none_of(waiting, [&](const Function& g) { return used.contains(g.w); });
        };
        while (!waiting.empty()) {
            const auto f = std::ranges::find_if(waiting, is_ready);
            if (f == waiting.end())
                refuse_model("the argument of " + io::in_quotes(model().ring.symbol(waiting[0].w)) +
                             " is given only implicitly");
            const Fraction rate =
                product_of(f->slope, models::lie_derivative(f->argument, model(), context_), context_.budget);
            if (f->w >= Ring::first_derivative)
                model().rules[model().ring.raised(f->w)] = lowest_terms(rate, context_.budget);
            found_.functions.push_back(*f);
            waiting.erase(f);
        }
    }

    void add_outputs() {
        for (const std::string& name : found_.output_names) {
            const Variable y = found_.space.outputs.emplace_back(named(output_name(name)));
            model().rules[y] = image(given(name));
        }
        // π is transcendental, so it is as good as a generic constant that is measured.
        if (!pi_) return;
        found_.pi = named(*pi_);
        model().rules[found_.space.outputs.emplace_back(named(known(*pi_)))] = {Polynomial::variable(found_.pi)};
    }

    void relate_to_system() {
        for (const auto& [y, rule] : solved_.rules()) found_.leaders[rule.equation] = rule.leader;
        for (const Variable x : states_) found_.in_system[named(variable_text(x, given_))] = x;
        for (const std::string& name : constants_) found_.in_system[named(name)] = given(name);
        for (const std::string& name : found_.input_names) found_.in_system[named(name)] = given(name);
        for (const std::string& name : found_.output_names) found_.in_system[named(output_name(name))] = given(name);
        found_.in_system[model().ring.independent()] = given_.independent();
    }

    void add_quantities(const IdentifyOptions& options) {
        for (const Variable v : found_.space.sought()) {
            const std::string& name = model().ring.symbol(v);
            if (is_function(name) || v == found_.pi) continue;
            found_.quantities.push_back({name, {Polynomial::variable(v)}});
            found_.written.push_back({Polynomial::variable(found_.in_system.at(v))});
        }
        for (const auto& [name, value] : options.functions) {
            if (std::ranges::count(found_.quantities, name, &Quantity::name) > 0) continue;
            found_.quantities.push_back({name, image(value)});
            found_.written.push_back(value);
        }
    }

    void check_system() {
        // From here on, derivatives come from the rules of the model.
        std::erase_if(right_sides_, [&](const auto& rule) { return given_.order_of(rule.first) > 0; });
        for (const Polynomial& p : dae_.system.inequations) {
            if (found_.inequations.emplace_back(image(Fraction{p})).numerator.is_zero())
                refuse_model("its equations contradict " + io::in_quotes(to_text(p, given_) + " != 0"));
        }
        for (const Polynomial& p : solved_.initials()) {
            if (found_.initials.emplace_back(image(Fraction{p})).numerator.is_zero())
                refuse_model("an equation must be divided by " + io::in_quotes(to_text(p, given_)) + ", which is zero");
        }
        for (const Polynomial& p : dae_.system.equations) {
            if (std::ranges::count(solved_.own(), p) == 0) {
                found_.identities.push_back(image(Fraction{p}));
            } else if (context_.checks_structure()) {
                context_.require(model_solves_system, image(Fraction{p}).numerator.is_zero(),
                                 [&] { return to_text(p, given_); });
            }
        }
    }

    const Dae& dae_;
    const Ring& given_;
    Context& context_;
    SolvedEquations solved_;
    std::vector<std::string> constants_;
    std::optional<std::string> pi_;
    /// In the ring of the system, as x and x' for an equation of second order.
    std::vector<Variable> states_;
    /// By their leaders in that ring.
    std::map<Variable, Fraction> right_sides_;
    Recognized found_{{{given_}}};
    /// Whether each state has its rule, so that a fraction can be differentiated.
    bool is_complete_ = false;
};

}  // namespace

Recognized recognize(const Dae& dae, const IdentifyOptions& options, Context& context) {
    expect_ordinary(dae.system.ring, "identifiability", "it is defined for state-space models");
    return FirstOrderModel(dae, options, context).found();
}

}  // namespace rgbound::identifiability
