-- The MC34845 with its boost stage and LED strings, as a real-number model in base SI units.
-- Values are those of Table 3, and the behaviour is that of Functional Device Operation.
library ieee;
use ieee.std_logic_1164.all;

entity mc34845 is
  generic (
    variant : string;
    control : string;  -- "single-wire" ties WAKE to PWM and grounds EN
    r_iset, r_ovp_top, r_ovp_bottom : real;
    strings, leds : positive;
    forward : real
  );
  port (
    vin, en, pwm : in real;
    fail : out std_logic;

    -- What is done to the board. `por` makes a fresh part, and `corner` runs from -1 to 1.
    por : in std_logic;
    junction, corner : in real;
    string_open, string_grounded : in std_logic_vector(5 downto 0);
    leds_shorted : in integer_vector(0 to 5);
    overload : in std_logic;

    -- What is measured on it.
    current : out real_vector(0 to 5);
    vout, supply_current, switching : out real
  );
end entity;

architecture behaviour of mc34845 is
  constant uvlo_rising : real := 4.2;
  constant uvlo_hysteresis : real := 0.25;
  constant en_threshold : real := 1.3;   -- also WAKE's; between the guaranteed levels
  constant pwm_threshold : real := 1.0;
  constant thermal_trip : real := 165.0;
  constant thermal_hysteresis : real := 25.0;
  constant current_gain : real := 153.0;
  constant headroom : real := 0.75;
  constant short_threshold : real := 7.0;
  constant ovp_reference : real := 6.9;
  constant ovp_internal : real := 60.0;
  constant soft_start : time := 3 ms;
  constant wake_timeout : time := 30 ms;
  constant overload_timeout : time := 10 ms;
  constant short_on_time : time := 10 us;
  constant shortest_regulated_pulse : time := 400 ns;

  -- The datasheet gives no figure for these.
  constant climb_to_ovp : time := 500 us;
  constant diode_drop : real := 0.35;

  constant single_wire : boolean := control = "single-wire";

  function clock return real is
  begin
    if variant = "A" then
      return 1.2e6;
    elsif variant = "B" or variant = "D" then
      return 300.0e3;
    end if;
    return 600.0e3;
  end function;

  function ovp return real is
  begin
    if r_ovp_bottom = 0.0 then
      return ovp_internal;
    end if;
    return minimum(ovp_reference * (1.0 + r_ovp_top / r_ovp_bottom), ovp_internal);
  end function;

  signal powered, hot, pulse, wake, awake, enabled, running, started, regulating, narrow : boolean := false;
  signal starved, at_ovp, timed_out : boolean := false;
  signal broken, cut : boolean_vector(0 to 5) := (others => false);
  signal drop : real_vector(0 to 5) := (others => 0.0);
  signal needed : real := 0.0;
begin
  powered <= false when por = '1' or vin < uvlo_rising - uvlo_hysteresis else true when vin > uvlo_rising;
  hot <= true when junction > thermal_trip else false when junction < thermal_trip - thermal_hysteresis;
  pulse <= pwm > pwm_threshold;
  wake <= single_wire and powered and pwm > en_threshold;

  -- Inertial delay: any pulse cancels the timeout.
  awake <= true when wake else false when not powered else false after wake_timeout;
  enabled <= awake when single_wire else powered and en > en_threshold;
  running <= enabled and not hot and not timed_out;
  started <= false when not running else true when pulse;
  regulating <= true after soft_start when started else false;

  pulse_width : process (pulse, enabled)
    variable rose : time := 0 ns;
  begin
    if pulse'event and not pulse then
      narrow <= now - rose < shortest_regulated_pulse;
    elsif pulse then
      rose := now;
      narrow <= false after shortest_regulated_pulse;
    elsif not enabled then
      narrow <= false;
    end if;
  end process;

  -- Dynamic Headroom Control serves the string that needs most. An open one sends the output to OVP.
  headroom_control : process (all)
    variable highest : real;
    variable any_broken : boolean;
  begin
    highest := 0.0;
    any_broken := false;
    for n in 0 to strings - 1 loop
      if not cut(n) then
        highest := maximum(highest, drop(n) + headroom);
        any_broken := any_broken or broken(n);
      end if;
    end loop;
    needed <= maximum(highest, vin - diode_drop);
    starved <= any_broken and regulating and overload = '0';
  end process;
  at_ovp <= true after climb_to_ovp when starved else false;

  channels : for n in 0 to 5 generate
    signal lit, stressed, shorted : boolean := false;
  begin
    drop(n) <= real(leds - leds_shorted(n)) * forward;
    broken(n) <= string_open(n) = '1' or string_grounded(n) = '1';
    lit <= n < strings and regulating and pulse and not cut(n) and not broken(n) and overload = '0';
    current(n) <= current_gain / r_iset * (1.0 + 0.015 * corner) when lit else 0.0;

    -- LED Error Detect
    stressed <= lit and needed - drop(n) >= short_threshold + 0.45 * corner;
    shorted <= true after short_on_time when stressed else false;
    cut(n) <= false when not enabled else true when shorted or (at_ovp and pulse and broken(n) and n < strings);
  end generate;

  over_current : block
    signal limited : boolean := false;
  begin
    limited <= true after overload_timeout when started and overload = '1' else false;
    timed_out <= false when not enabled else true when limited;
  end block;

  -- FAIL is pulled low while all is well.
  fail <= '0' when enabled and not timed_out and not (or cut) else 'Z';

  vout <= 0.0 when overload = '1' else
          maximum(vin - diode_drop, 0.0) when not regulating else
          ovp when starved or narrow else
          needed;
  supply_current <= 5.0e-3 when enabled else 2.0e-6;
  switching <= clock * (1.0 + 0.09 * corner) when started else 0.0;
end architecture;
