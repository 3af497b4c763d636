package dev.magritte.benchmarks;

import java.math.BigDecimal;
import java.util.List;

/** A host's bean, whose values follow from its number. */
public final class Order {
  private static final List<String> COUNTRIES = List.of("DE", "FR", "US", "JP", "BR");

  private final int id;
  private final int quantity;
  private final String country;
  private final BigDecimal price;
  private final double weight;

  Order(int id) {
    this.id = id;
    quantity = id % 7 + 1;
    country = COUNTRIES.get(id % COUNTRIES.size());
    price = BigDecimal.valueOf(id % 9973, 2);
    weight = id % 100 / 4.0;
  }

  public int getId() {
    return id;
  }

  public int getQuantity() {
    return quantity;
  }

  public String getCountry() {
    return country;
  }

  public BigDecimal getPrice() {
    return price;
  }

  public double getWeight() {
    return weight;
  }

  public boolean shipsTo(String place) {
    return country.equals(place);
  }
}
