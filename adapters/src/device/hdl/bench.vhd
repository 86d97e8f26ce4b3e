-- ledproof's test bench. It runs a script from standard input; script.rs describes the operations.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

-- Watches one value. A state counts only once time has moved on, so delta-cycle glitches do not.
entity ledproof_probe is
  generic (index : natural; threshold : real);
  port (value : in real; undefined : in boolean; watching : in boolean);
end entity;

architecture bench of ledproof_probe is
begin
  process
    variable held, latest, steadiest, least, most : real;
    variable held_undefined, latest_undefined, ever_undefined, was_on : boolean;
    variable opened, since, lasted, longest, first_rise, earlier_rise, previous_rise, last_rise, fall, high : time;
    -- When each extreme began, and when it ended.
    variable least_from, least_to, most_from, most_to : time;
    variable rises : natural;
    variable text : line;
  begin
    wait until watching;
    (since, longest, first_rise, earlier_rise, previous_rise, last_rise, fall, high) := time_vector'(1 to 8 => 0 ps);
    ever_undefined := false;
    steadiest := 0.0;
    rises := 0;
    opened := now;
    was_on := value > threshold;
    while watching loop
      held := value;
      held_undefined := undefined;
      wait on value, undefined, watching;
      lasted := now - opened - since;
      if lasted > 0 ps then
        ever_undefined := ever_undefined or held_undefined;
        if since = 0 ps or held < least then
          least := held;
          least_from := since;
          least_to := since + lasted;
        end if;
        if since = 0 ps or held > most then
          most := held;
          most_from := since;
          most_to := since + lasted;
        end if;
        if held > threshold then
          if not was_on then
            earlier_rise := previous_rise;
            previous_rise := last_rise;
            last_rise := since;
            high := fall - previous_rise;
            if rises = 0 then
              first_rise := since;
            end if;
            rises := rises + 1;
          end if;
          if lasted >= longest then
            longest := lasted;
            steadiest := held;
          end if;
        elsif was_on then
          fall := since;
        end if;
        was_on := held > threshold;
        since := since + lasted;
        latest := held;
        latest_undefined := held_undefined;
      end if;
    end loop;
    write(text, "@ledproof probe " & to_string(index) & " " & real'image(latest) & " " & real'image(steadiest));
    write(text, " " & to_string(boolean'pos(latest_undefined)) & " " & to_string(boolean'pos(ever_undefined)));
    write(text, " " & to_string(rises) & " " & to_string(first_rise, ps) & " " & to_string(earlier_rise, ps));
    write(text, " " & to_string(previous_rise, ps));
    write(text, " " & to_string(last_rise, ps) & " " & to_string(high, ps) & " " & to_string(since, ps));
    write(text, " " & real'image(least) & " " & to_string(least_from, ps) & " " & to_string(least_to, ps));
    write(text, " " & real'image(most) & " " & to_string(most_from, ps) & " " & to_string(most_to, ps));
    writeline(output, text);
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity ledproof_bench is
end entity;

architecture bench of ledproof_bench is
  constant pulsed : positive := {{pulsed}};

  function level (value : real; high : std_ulogic) return std_ulogic is
  begin
    if value > 0.5 then
      return high;
    end if;
    return '0';
  end function;

  function number (bits : std_ulogic_vector; is_signed : boolean) return real is
    variable sum : real := 0.0;
  begin
    for position in bits'range loop
      sum := 2.0 * sum + real(boolean'pos(to_x01(bits(position)) = '1'));
    end loop;
    if is_signed and to_x01(bits(bits'left)) = '1' then
      return sum - 2.0 ** bits'length;
    end if;
    return sum;
  end function;

  -- An output that was never assigned holds the lowest value of its type.
  function is_x (value : real) return boolean is
  begin
    return not (abs value < 1.0e100);
  end function;

  function bounded (value : real) return real is
  begin
    if is_x(value) then
      return 0.0;
    end if;
    return value;
  end function;

  -- The standard `read` overflows at 31 bits.
  procedure read_picoseconds (script : inout line; duration : out time) is
    variable digit : character := ' ';
    variable sum : time := 0 ps;
  begin
    while digit = ' ' loop
      read(script, digit);
    end loop;
    while digit /= ' ' loop
      sum := 10 * sum + (character'pos(digit) - character'pos('0')) * 1 ps;
      exit when script'length = 0;
      read(script, digit);
    end loop;
    duration := sum;
  end procedure;

  signal watching : boolean := false;
  signal sda : std_logic;
{{declarations}}
begin
{{statements}}

  process
    procedure put (lane : natural; value : real) is
    begin
      case lane is
{{lanes}}
        when others => null;
      end case;
    end procedure;

    -- The pulses on each of the first `pulsed` lanes.
    variable due, high_time, low_time : time_vector(0 to pulsed - 1) := (others => time'high);
    variable high_value, low_value : real_vector(0 to pulsed - 1);
    variable is_high : boolean_vector(0 to pulsed - 1);

    variable script, text : line;
    variable delay, deadline, hold, setup, high : time;
    variable operation, index, soonest : natural;
    variable value : real;
    variable skipping : boolean := false;
    variable bits : std_ulogic_vector(8 downto 0);

    procedure pass (duration : time) is
    begin
      deadline := now + duration;
      while now < deadline loop
        soonest := 0;
        for lane in due'range loop
          if due(lane) < due(soonest) then
            soonest := lane;
          end if;
        end loop;
        if due(soonest) >= deadline then
          wait for deadline - now;
        else
          if due(soonest) /= now then
            wait for due(soonest) - now;
          end if;
          is_high(soonest) := not is_high(soonest);
          if is_high(soonest) then
            put(soonest, high_value(soonest));
            due(soonest) := now + high_time(soonest);
          else
            put(soonest, low_value(soonest));
            due(soonest) := now + low_time(soonest);
          end if;
        end if;
      end loop;
    end procedure;

    -- Shifts `bits` out, and what SDA shows in.
    procedure clock_byte is
    begin
      for count in 1 to 9 loop
        pass(hold);
        if bits(8) = '1' then
          {{sda high}}
        else
          {{sda low}}
        end if;
        pass(setup);
        {{scl high}}
        pass(1 ps);
        bits := bits(7 downto 0) & to_x01(sda);
        pass(high);
        {{scl low}}
      end loop;
    end procedure;
  begin
    while not endfile(input) loop
      readline(input, script);
      read_picoseconds(script, delay);
      read(script, operation);
      read(script, index);
      read(script, value);

      pass(delay);
      case operation is
        when 0 =>
          if not skipping then
            if index < pulsed then
              due(index) := time'high;
            end if;
            put(index, value);
          end if;
        when 1 =>
          read_picoseconds(script, high_time(index));
          read_picoseconds(script, low_time(index));
          read(script, low_value(index));
          high_value(index) := value;
          is_high(index) := true;
          due(index) := now + high_time(index);
          put(index, value);
        when 2 =>
          watching <= index /= 0;
        when 3 =>
          read_picoseconds(script, hold);
          read_picoseconds(script, setup);
          read_picoseconds(script, high);
          bits := std_ulogic_vector(to_unsigned(index, 9));
          if skipping then
            pass(9 * (hold + setup + 1 ps + high));
          else
            clock_byte;
          end if;
          write(text, "@ledproof bits " & to_string(bits));
          writeline(output, text);
          skipping := skipping or (value > 0.5 and bits(0) /= '0');
        when 4 =>
          skipping := false;
        when others =>
          write(text, string'("@ledproof mark"));
          writeline(output, text);
          flush(output);
      end case;
    end loop;
    std.env.finish;
  end process;
end architecture;
