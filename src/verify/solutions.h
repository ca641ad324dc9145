#pragma once

#include "formula.h"
#include "statement.h"

// Version 6: formulas solve a system. docs/certified-solutions.md has the argument.
namespace rgbound_verify {

class Solutions {
public:
    /// Declares the arbitrary constants and the new unknowns in `reader`, for the lines that follow.
    Solutions(const Json& header, const Question& question, Reader& reader)
        : header_(header),
          question_(question),
          input_(question.only_input()),
          reader_(reader),
          of_system_{reader.notation, true} {
        for (const Json& name : list(header.at("arbitrary"))) reader.notation.declare(text_of(name), -1);
        of_formulas_.notation = reader.notation;
        const auto& functions = header.at("functions").get_ref<const Json::object_t&>();
        for (const auto& entry : functions) reader.notation.declare(entry.first, 1);
        for (const auto& [name, call] : functions)
            names_[{text_of(call.at(0)), *reader.polynomial(call.at(1))}] = reader.variable(name);
    }

    /// What the next block gives. Each block has one line, in their order.
    Tower next_block() {
        require(proved_ < list(header_.at("solutions")).size(), "there is no further solution");
        const Json& block = header_.at("solutions")[proved_++];
        Tower tower(names_, reader_);
        for (const Json& n : header_.value("logarithms", Json::array())) tower.log(constant(integer_of(n)));
        FormulaReader::Values values;
        for (const Json& equation : list(block)) {
            const Polynomial f = assume(equation.at("equation"), false, values, tower);
            if (equation.contains("by")) tower.assume(tower.through(f, unknown_of(equation.at("by"))), false);
        }
        for (const Json& definition : list(header_.at("where"))) assume(definition, true, values, tower);
        for (const Json& p : list(question_.given.at("parameters"))) {
            if (values.contains(text_of(p))) continue;
            for (const Operator& delta : reader_.notation.derivations())
                tower.assume(derivative(*reader_.polynomial(p), delta), true);
        }
        tower.known.nonzero.insert(input_.nonzero.begin(), input_.nonzero.end());
        return tower;
    }

    /// What each block must lead to.
    const System* goal() { return reader_.store(System{input_.zero, {}}); }

    /// The solutions are compared only if `expected` has some.
    bool is_about(const Json& expected) {
        const auto agree = [&](const Json& theirs, const Json& ours) {
            Tower tower(names_, reader_);
            const auto value = [&](const Json& text) {
                const auto [left, right] = FormulaReader(text_of(text), of_formulas_.notation, {}, tower).equation();
                return difference(left, right);
            };
            return theirs == ours || value(theirs) == value(ours);
        };
        const auto same_block = [&](const Json& theirs, const Json& ours) {
            return std::ranges::equal(list(theirs), list(ours),
                                      [&](const Json& a, const Json& b) { return agree(a, b.at("equation")); });
        };
        return question_.is_about(expected, of_system_) &&
               expected.value("where", Json::array()) == header_.at("where") &&
               (!expected.contains("solutions") ||
                std::ranges::equal(list(expected.at("solutions")), list(header_.at("solutions")), same_block));
    }

    std::string statement() {
        require(proved_ > 0 && proved_ == header_.at("solutions").size(), "a solution is not proved, or none is given");
        std::string text =
            "# Proved: for generic constants, functions that satisfy a `solution:` block solve the equations.\n"
            "# That holds wherever the inequations do, no denominator is zero, and no function has a pole or branch "
            "point.\n"
            "# Functions have their principal values, or are continued from there.\n"
            "# It is not proved that there is such a place, or that there are no other solutions.\n";
        text += header_line("# arbitrary constants", header_.at("arbitrary"));
        std::string definitions;
        for (const Json& definition : header_.at("where")) definitions += "where: " + text_of(definition) + "\n";
        text += input_text(question_, of_formulas_) + definitions;
        for (const Json& block : header_.at("solutions")) {
            text += "solution:\n";
            for (const Json& equation : block) {
                text += "  " + text_of(equation.at("equation"));
                if (equation.contains("by"))
                    text += "  # where its derivative by " + text_of(equation.at("by")) + " is not zero";
                text += "\n";
            }
        }
        return text;
    }

private:
    [[nodiscard]] Variable unknown_of(const Json& name) const {
        require_format(of_system_.notation.is_unknown(text_of(name)), "an equation is solved for what is no unknown");
        return reader_.variable(text_of(name));
    }

    /// Returns the left side less the right. If the left is an unknown, the right is its value in later definitions.
    Polynomial assume(const Json& equation, bool is_definition, FormulaReader::Values& values, Tower& tower) const {
        const auto [left, right] = FormulaReader(text_of(equation), of_formulas_.notation,
                                                 is_definition ? values : FormulaReader::Values(), tower)
                                       .equation(is_definition);
        const std::string name = reader_.notation.text(left);
        const bool gives_value = of_system_.notation.is_unknown(name);
        require_format(gives_value || !is_definition,
                       "a definition does not begin with an unknown that has no value yet");
        if (gives_value) values[name] = right;
        tower.assume(difference(left, right), true);
        return difference(left, right);
    }

    const Json& header_;
    const Question& question_;
    const System& input_;
    Reader& reader_;
    /// With the names of the system alone, and with the arbitrary constants too.
    Reader of_system_;
    Reader of_formulas_{of_system_};
    Tower::NewNames names_;
    std::size_t proved_ = 0;
};

}  // namespace rgbound_verify
