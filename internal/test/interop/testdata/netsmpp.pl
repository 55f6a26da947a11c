# Exercises a service centre at PORT, and prints what it answers.
use strict;
use warnings;
use Net::SMPP;

alarm 30;
my @account = ('127.0.0.1', port => $ARGV[0], system_id => 'kannel', password => 'secret', smpp_version => 0x34);
my @from = (source_addr_ton => 5, source_addr_npi => 0, source_addr => 'Perl');
sub to { (dest_addr_ton => 1, dest_addr_npi => 1, destination_addr => "44770090010$_[0]") }
sub show { my ($what, $pdu, @fields) = @_; print join(' ', $what, map { $pdu->{$_} } 'status', @fields), "\n"; $pdu }

my ($tx, $bound) = Net::SMPP->new_transmitter(@account);
show('bind_transmitter', $bound);
(my $rx, $bound) = Net::SMPP->new_receiver(@account);
show('bind_receiver', $bound);
show('enquire_link', $tx->enquire_link());

my $id = show('data_sm', $tx->data_sm(@from, to(2), registered_delivery => 1, message_payload => 'As a payload'))->{message_id};
my $receipt = $rx->read_pdu();
$rx->deliver_sm_resp(seq => $receipt->{seq}, message_id => '');
print "receipt $1\n" if $receipt->{short_message} =~ /^id:\Q$id\E .* stat:(\w+)/;
show('query_sm', $tx->query_sm(@from, message_id => $id), 'message_state');
show('unbind', $_->unbind()) for $tx, $rx;

(my $trx, $bound) = Net::SMPP->new_transceiver(@account);
show('bind_transceiver', $bound);
# A message that is on its way cannot be changed, so these two are scheduled.
my @later = (schedule_delivery_time => '000000010000000R');
my @ids = map { show('submit_sm', $trx->submit_sm(@from, to(3), @later, short_message => $_))->{message_id} } 'Regret', 'At six';
show('query_sm', $trx->query_sm(@from, message_id => $ids[0]), 'message_state');
show('cancel_sm', $trx->cancel_sm(@from, to(3), message_id => $ids[0])) for 1, 2;
show('replace_sm', $trx->replace_sm(@from, message_id => $ids[1], schedule_delivery_time => '000000000001000R', short_message => 'At seven'));

$trx->syswrite(pack 'NNNN', 16, 0x77, 0, 99);
my $nack = $trx->read_pdu();
show(sprintf('%08x', $nack->{cmd}), $nack, 'seq');
$trx->generic_nack(seq => 1234, status => 3);
show('unbind', $trx->unbind());
