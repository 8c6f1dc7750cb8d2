{ The clock of the unit dos. }
unit dos;
{$mode objfpc}{$H+}

procedure getdate(var year, month, day, weekday: word);
begin decodedate(now, year, month, day); weekday := dayofweek(now) - 1 end;

procedure gettime(var hour, minute, second, hundredths: word);
begin decodetime(now, hour, minute, second, hundredths); hundredths := hundredths div 10 end;

function getmscount: int64; external 'clock';

end.
