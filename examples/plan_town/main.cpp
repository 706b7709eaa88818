// Chooses four sites on the roads that are named on the command line.

#include <evsite/evsite.hpp>
#include <iostream>

int main(int count, char** arguments) {
  if (count != 2) {
    std::cerr << "Usage: plan_town ROADS\n";
    return 2;
  }
  try {
    evsite::Scenario scenario;
    scenario.set("roads", arguments[1]).set("stations", "4").set("range", "250km");

    evsite::Observer observer;
    observer.warning = [](const std::string& text) { std::cerr << "Warning: " << text << '\n'; };

    const evsite::Result result = evsite::site(scenario, observer);
    for (const evsite::Station& station : result.stations) {
      std::cout << station.name << ": " << station.ports << " ports\n";
    }
    std::cout << result.failed_km << " km of trips still fail each peak hour\n";
    return 0;
  } catch (const evsite::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
