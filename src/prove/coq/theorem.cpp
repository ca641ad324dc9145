#include "prove/coq/theorem.h"

#include <fmt/format.h>

#include "prove/coq/spelling.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/text.h"
#include "rgbound/text/detail/join.h"
#include "rgbound/text/detail/unicode.h"
#include "rgbound/text/detail/words.h"
#include "rgbound/write/detail/parts.h"

namespace rgbound::coq {
namespace {

/// Coq's keywords, the names that the theorem uses, and the words that a reader searches the file for.
constexpr std::string_view reserved =
    " _ Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type Variable as at by cofix"
    " else end exists exists2 fix for forall fun if in let match mod return then using where with"
    " K D True False differential_field"
    " Admitted Axioms Conjecture Hypotheses Lemma Parameters Proof Qed Variables admit ";

/// The characters outside ASCII that stay in a name. Letters that look like Latin ones, such as the omicron, are left
/// out.
constexpr std::u32string_view legible = U"αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ₀₁₂₃₄₅₆₇₈₉";

std::string legible_name(const std::string& name) {
    std::string text;
    for (const char32_t c : io::characters(name)) {
        if (io::is_ascii_letter(c) || io::is_digit(c) || c == '_' || legible.find(c) != std::u32string_view::npos) {
            io::append_character(text, c);
        } else {
            text += io::code_name(c);
        }
    }
    return text;
}

std::optional<std::string> name_for_coq(const std::string& name, std::size_t attempt) {
    const std::string offer = legible_name(name).append(attempt, '_');
    return io::among(offer, reserved) ? std::nullopt : std::optional(offer);
}

std::set<Variable> variables_of(const Statement& statement) {
    Polynomials all = with(statement.assumed.inequations, statement.consequence.value_or(0));
    const auto add = [&](const Component& c) {
        all = concatenated(std::move(all), concatenated(c.equations, c.inequations));
    };
    add(statement.input);
    std::ranges::for_each(statement.components, add);
    std::set<Variable> found;
    for (const Polynomial& p : all) {
        for (const Variable v : variables(p)) add_with_lower_orders(v, statement.ring, found);
    }
    return found;
}

class TheoremWriter {
public:
    explicit TheoremWriter(const Statement& statement)
        : statement_(statement), ring_(statement.ring), names_(ring_, name_for_coq) {}

    [[nodiscard]] std::string text() const {
        const char* const name = statement_.is_one_way ? "relations" : "decomposition";
        return fmt::format(
            "(* Part 3. The theorem. *)\n{}{}\nTheorem {} :\n{}{}{}.\nProof. exact Certificate.result. Qed.\n",
            derivations(), changed_names(), statement_.consequence ? "consequence" : name, binders(), hypotheses(),
            conclusion());
    }

private:
    [[nodiscard]] std::string derivations() const {
        io::Lines notes;
        for (const std::string& x : ring_.declarations().derivations)
            notes.push_back(fmt::format("D {} is the derivation by {}", notes.size(), names_[x]));
        return io::comments(notes, "(* ", ". *)");
    }

    /// A derivative, as D of the one below it.
    [[nodiscard]] std::string definition(Variable v) const {
        const auto [by, below] = definiens_of(v, ring_);
        return "D " + index_text(by, ring_) + variable(below);
    }

    [[nodiscard]] std::string changed_names() const {
        io::Lines notes;
        for (const Variable v : quantified(statement_)) {
            const std::string& name = ring_.symbol(v);
            const std::string& spelt = names_[name];
            if (spelt == name) continue;
            // The comment avoids the name itself, which may be a word such as Axiom that a reader searches for.
            notes.push_back(spelt.starts_with(name)
                                ? fmt::format("{} has {} added to its name", spelt, spelt.substr(name.size()))
                                : fmt::format("{} stands for {}", spelt, name));
        }
        return io::comments(notes, "(* ", ". *)");
    }

    [[nodiscard]] std::string binders() const {
        io::Lines names;
        for (const Variable v : quantified(statement_)) names.push_back(variable(v));
        const std::string elements = names.empty() ? "" : " (" + io::join(names, " ") + " : K)";
        std::string text = "  " + wrapped("forall (K : differential_field)" + elements + ",", "    ") + "\n";
        std::map<Unknown, io::Lines> derivatives;
        for (const Variable v : variables_of(statement_)) {
            if (order_of(v, ring_) == 0) continue;
            derivatives[ring_.unknown_of(v)].push_back(fmt::format("let {} := {} in", variable(v), definition(v)));
        }
        for (const auto& entry : derivatives) text += "  " + wrapped(io::join(entry.second, " "), "    ") + "\n";
        return text;
    }

    [[nodiscard]] std::string hypotheses() const {
        std::string text;
        for (const Variable v : quantified(statement_)) {
            for (Derivation j = 0; j < ring_.derivation_count() && v < Ring::first_derivative; ++j) {
                text += fmt::format("  D {}{} = {} ->\n", index_text(j, ring_), variable(v),
                                    v == ring_.independent(j) ? 1 : 0);
            }
        }
        for (const Polynomial& rate : statement_.assumed.equations) {
            text += fmt::format("  {} = 0 ->\n", definition(rate.main_variable()));
        }
        for (const Polynomial& h : statement_.assumed.inequations) text += "  " + relation(h, "<>") + " ->\n";
        return text;
    }

    [[nodiscard]] std::string conclusion() const {
        const std::string input = conjunction(statement_.input);
        if (statement_.consequence) return input + "\n  ->\n    " + relation(*statement_.consequence, "=");
        io::Lines components;
        for (const Component& component : statement_.components) components.push_back(conjunction(component));
        return input + (statement_.is_one_way ? "\n  ->\n" : "\n  <->\n") +
               (components.empty() ? "    False" : io::join(components, "\n  \\/\n"));
    }

    [[nodiscard]] std::string conjunction(const Component& conditions) const {
        io::Lines relations;
        for (const Polynomial& f : conditions.equations) relations.push_back(relation(f, "="));
        for (const Polynomial& h : conditions.inequations) relations.push_back(relation(h, "<>"));
        return relations.empty() ? "    True" : "    (" + io::join(relations, " /\\\n     ") + ")";
    }

    [[nodiscard]] std::string relation(const Polynomial& p, const std::string& sign) const {
        const std::string text = polynomial_text(p, [&](Variable v) { return variable(v); });
        // Between two numerals, Coq could not tell which field is meant.
        return (p.is_integer() ? "(" + text + " : K)" : wrapped(text, "       ")) + " " + sign + " 0";
    }

    /// y, y', y'', y''', y'4, …; or u, u'x, u'x'y, …
    [[nodiscard]] std::string variable(Variable v) const {
        const std::size_t n = order_of(v, ring_);
        std::string text = names_[ring_.symbol(v)];
        if (n > 0 && !ring_.is_ordinary()) {
            for (const std::string& x : names_in(ring_.operator_of(v), ring_)) text += "'" + names_[x];
            return text;
        }
        return text + (n <= 3 ? std::string(n, '\'') : "'" + std::to_string(n));
    }

    const Statement& statement_;
    const Ring& ring_;
    io::Names names_;
};

}  // namespace

std::vector<Variable> quantified(const Statement& statement) {
    std::vector<Variable> all;
    for (Unknown y = 0; y < statement.ring.unknown_count(); ++y) all.push_back(statement.ring.derivative(y, 0));
    const std::set<Variable> occurring = variables_of(statement);
    std::copy_if(occurring.rbegin(), occurring.rend(), std::back_inserter(all),
                 [](Variable v) { return v < Ring::first_derivative; });
    return all;
}

std::string theorem_text(const Statement& statement) { return TheoremWriter(statement).text(); }

}  // namespace rgbound::coq
