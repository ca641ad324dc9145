#include <rgbound/algebra/integer.h>
#include <rgbound/rgbound.h>

#include <iostream>

int main() {
    const rgbound::Decomposition answer = rgbound::decompose(rgbound::read_system("y'^2 = 4*y"));
    for (const rgbound::Component& component : answer.components) {
        std::cout << to_text(component.equations, answer.ring) << '\n';
    }
    std::cout << rgbound::to_integer(pow(rgbound::Polynomial(2), 100)) << '\n';
    try {
        rgbound::read_system("y' = 1\ny = )");
    } catch (const rgbound::InputError& error) {
        std::cout << "bad input in line " << error.line() << '\n';
    }
}
