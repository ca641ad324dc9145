#include "prove/formulas.h"

#include <numeric>

#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/read/detail/own_format.h"
#include "rgbound/text/detail/words.h"

namespace rgbound::certificate {
namespace {

constexpr std::size_t most_functions = 200;

std::vector<std::string> arbitrary_constants(const std::vector<SolutionBlock>& blocks, const Ring& system) {
    std::vector<std::string> names;
    for (const SolutionBlock& block : blocks) {
        for (const std::string& text : block) {
            const io::Source source(text, "<solution>");
            const io::ParsedFile file = io::read_solution_equation(source, system);
            file.tree.walk(file.formulas[0].expression, [&](io::Expression e) {
                const std::string name(file.tree[e].text);
                if (file.tree[e].operation != io::Operation::name || io::among(name, "pi I")) return;
                if (!system.find_variable(name) && std::ranges::count(names, name) == 0) names.push_back(name);
            });
        }
    }
    return names;
}

/// The unknowns for functions come first, as w1, w2, and so on.
Ring with_names_for_functions(const Ring& system, const std::vector<std::string>& arbitrary) {
    Declarations declared = system.declarations();
    declared.constants.insert(declared.constants.end(), arbitrary.begin(), arbitrary.end());
    const Ring taken(declared);
    std::vector<RankedName> block;
    for (std::size_t i = 1; block.size() < most_functions; ++i) {
        if (!taken.find_variable("w" + std::to_string(i))) block.push_back({"w" + std::to_string(i)});
    }
    declared.ranking.insert(declared.ranking.begin(), block);
    return Ring(declared);
}

std::string_view meaning_in_u(std::string_view function) {
    static const std::map<std::string_view, std::string_view> meanings{{"sqrt", "u^(1/2)"},
                                                                       {"cbrt", "u/(u^2)^(1/3)"},
                                                                       {"abs", "sqrt(u^2)"},
                                                                       {"sinh", "(exp(u) - 1/exp(u))/2"},
                                                                       {"cosh", "(exp(u) + 1/exp(u))/2"},
                                                                       {"sin", "-I*sinh(I*u)"},
                                                                       {"cos", "cosh(I*u)"},
                                                                       {"tan", "sin(u)/cos(u)"},
                                                                       {"cot", "cos(u)/sin(u)"},
                                                                       {"sec", "1/cos(u)"},
                                                                       {"csc", "1/sin(u)"},
                                                                       {"tanh", "sinh(u)/cosh(u)"},
                                                                       {"coth", "cosh(u)/sinh(u)"},
                                                                       {"sech", "1/cosh(u)"},
                                                                       {"csch", "1/sinh(u)"},
                                                                       {"asin", "-I*log(I*u + sqrt(1 - u^2))"},
                                                                       {"acos", "pi/2 - asin(u)"},
                                                                       {"atan", "-I*atanh(I*u)"},
                                                                       {"acot", "atan(1/u)"},
                                                                       {"asinh", "log(u + sqrt(u^2 + 1))"},
                                                                       {"acosh", "log(u + sqrt(u + 1)*sqrt(u - 1))"},
                                                                       {"atanh", "(log(1 + u) - log(1 - u))/2"},
                                                                       {"acoth", "atanh(1/u)"}};
    return meanings.at(function);
}

}  // namespace

std::size_t size_of_exponent(const Polynomial& n) {
    constexpr std::int64_t highest = 1000;
    if (!n.is_small() || std::abs(n.small_value()) > highest) throw Uncertified("an exponent is too large");
    return std::abs(n.small_value());
}

FunctionNames::FunctionNames(const Ring& system, const std::vector<SolutionBlock>& blocks)
    : system_(system),
      arbitrary_(arbitrary_constants(blocks, system)),
      ring_(with_names_for_functions(system, arbitrary_)) {}

Polynomial FunctionNames::unknown_for(const std::string& kind, const Polynomial& argument) {
    if (given_.size() == most_functions) throw Uncertified("there are too many functions and denominators");
    return given_.try_emplace({kind, argument}, Polynomial::variable(ring_.derivative(given_.size(), 0))).first->second;
}

std::pair<Polynomial, Polynomial> FormulaTower::equation(const std::string& text) {
    const auto side = [&](const std::string& formula) {
        const io::Source source(formula + " = 0", "<solution>");
        const io::ParsedFile file = io::read_solution_equation(source, names_.system());
        return value(file.tree, file.formulas[0].expression, names_.ring(), {});
    };
    const std::size_t sign = text.find('=');
    return {side(text.substr(0, sign)), side(text.substr(sign + 1))};
}

Polynomial FormulaTower::meaning(const std::string& text, const Values& values) {
    const io::Source source(text, "<definition>");
    const io::ParsedFile file = io::read_lone_formula(source, names_.system(), io::Role::implies);
    return value(file.tree, file.formulas[0].expression, names_.ring(), values);
}

Polynomial FormulaTower::through(const Polynomial& p, Variable y) const {
    Polynomial sum = partial_derivative(p, y);
    for (const Function& f : functions_) {
        const Polynomial outer = partial_derivative(p, f.w.main_variable());
        if (!outer.is_zero()) sum = sum + outer * f.slope * through(f.argument, y);
    }
    return sum;
}

Polynomial FormulaTower::value(const io::Tree& tree, io::Expression root, const Ring& ring, const Values& values) {
    Polynomials stack;
    Variable unknown = no_variable;
    tree.walk(root, [&](io::Expression e) {
        const io::Node node = tree[e];
        const Variable named = ring.find_variable(node.text).value_or(no_variable);
        if (node.operation == io::Operation::name) held_.insert(unknown = named);
        if (node.operation == io::Operation::differentiate) {
            // Only a name has derivatives here, and they stay variables even if the name has a value.
            unknown = ring.derived(unknown, Operator::of(ring.derivation_of(named).value_or(0), node.order));
            stack.back() = Polynomial::variable(unknown);
            return;
        }
        const auto first = stack.end() - std::ssize(tree.operands(e));
        const Polynomial result = value(node, {first, stack.end()}, ring, values);
        stack.erase(first, stack.end());
        stack.push_back(result);
    });
    return stack.back();
}

Polynomial FormulaTower::value(const io::Node& node, const Polynomials& operands, const Ring& ring,
                               const Values& values) {
    using io::Operation;
    switch (node.operation) {
        case Operation::number:
            return integer_from_digits(node.text);
        case Operation::name: {
            if (const auto found = values.find(node.text); found != values.end()) return found->second;
            const std::optional<Variable> v = ring.find_variable(node.text);
            return v ? Polynomial::variable(*v) : number(node.text);
        }
        case Operation::negate:
            return -operands[0];
        case Operation::add:
            return std::accumulate(operands.begin(), operands.end(), Polynomial());
        case Operation::multiply:
            return budget_.product(operands[0], operands[1]);
        case Operation::divide:
            return operands[0] * inverse(operands[1]);
        case Operation::power:
            return power(operands[0], operands[1]);
        default:
            return function(node.text, operands[0]);
    }
}

Polynomial FormulaTower::function(std::string_view name, const Polynomial& u) {
    if (name == "exp" || name == "log") {
        const Polynomial slope = name == "log" ? inverse(u) : 0;
        const Polynomial w = names_.unknown_for(std::string(name), u);
        return add(name == "exp" ? Function{w, u, w, 0, w, u, w} : Function{w, u, slope, 0, 0, w, u});
    }
    if (name == "sqrt" && u.is_zero()) return u;
    const Ring no_names({});
    const io::Source source(std::string(meaning_in_u(name)) + " = 0", "<function>");
    const io::ParsedFile file = io::read_solution_equation(source, no_names);
    return value(file.tree, file.formulas[0].expression, no_names, {{"u", u}});
}

Polynomial FormulaTower::power(const Polynomial& u, const Polynomial& v) {
    if (!v.is_integer()) return function("exp", v * function("log", u));
    const Polynomial base = leading_sign(v) < 0 ? inverse(u) : u;
    Polynomial result = 1;
    for (std::size_t n = size_of_exponent(v); n > 0; --n) result = budget_.product(result, base);
    return result;
}

Polynomial FormulaTower::inverse(const Polynomial& a) {
    if (a.is_zero()) throw Uncertified(not_defined);
    const Polynomial w = names_.unknown_for("inverse", a);
    return add({w, a, -w * w, a * w - 1, a});
}

Polynomial FormulaTower::number(std::string_view name) {
    const Polynomial w = names_.unknown_for(std::string(name), 0);
    if (name == "I") return add({.w = w, .zero = w * w + 1});
    const Polynomial i = number("I");
    return add({.w = w, .nonzero = w, .exponent = w * i * inverse(2), .power = i});
}

Polynomial FormulaTower::add(const Function& function) {
    if (std::ranges::count(functions_, function.w, &Function::w) == 0) functions_.push_back(function);
    return function.w;
}

}  // namespace rgbound::certificate
